import { refuse } from '../../errors.js';
import type { Point } from '../../geometry/space.js';
import {
  bandFor,
  depthUnderFloor,
  Shadow,
  sortsAcrossFloors,
  standingDepth,
} from '../../height/floor-depths.js';
import { layersNamed } from '../model/layer-names.js';
import type { MapLayer, TileLayer } from '../model/layer-types.js';
import type { TileMap } from '../model/types.js';
import type { LayerFrame } from './blocks.js';

/** Layers over all pieces start at this depth. */
const OVER_PIECES = 2 ** 40;

/** The layers in which pieces stand, from the lowest floor up. */
export function piecesLayersOf(
  { allLayers }: TileMap,
  names: string | readonly string[] | undefined,
): MapLayer[] {
  const layers = (names === undefined ? [] : [names].flat()).map(
    (name) =>
      allLayers.find((each) => each.name === name) ??
      (typeof name === 'string' ? layersNamed(allLayers, name)[0] : undefined) ??
      refuse('piecesIn', name, `the name of a layer: ${allLayers.map((each) => each.name).join(', ')}`),
  );
  const places = layers.map((layer) => allLayers.indexOf(layer));
  if (places.some((place, i) => place <= (places[i - 1] ?? -1)))
    refuse('piecesIn', names, "a different layer for each floor, in the map's order from the bottom up");
  return layers;
}

/** Where a map's layers, and what stands in them, go among the pieces of each floor. The depths are those of `Floors`. */
export class MapFloors {
  readonly piecesLayers: readonly MapLayer[];
  readonly #map: TileMap;
  /** By floor, from when they are needed until a floor's tiles change. */
  readonly #shadows = new Map<number, Shadow>();

  constructor(map: TileMap, piecesIn: string | readonly string[] | undefined) {
    this.#map = map;
    this.piecesLayers = piecesLayersOf(map, piecesIn);
  }

  /** The floor of the first pieces' layer that is not under this one; past the last if there is none. */
  floorOf(layer: MapLayer): number {
    return this.piecesLayers.filter((each) => this.#placeOf(each) < this.#placeOf(layer)).length;
  }

  /** For a layer that is drawn whole. */
  depthOf(layer: MapLayer): number {
    const place = this.#placeOf(layer);
    const floor = this.floorOf(layer);
    const piecesLayer = this.piecesLayers[floor];
    if (piecesLayer) return depthUnderFloor(floor) + place - this.#placeOf(piecesLayer);
    return floor > 0 ? OVER_PIECES + place : place - this.#map.allLayers.length;
  }

  /** Where a point of a layer would be, were its floor not drawn higher up the screen than the lowest. */
  onGround(layer: MapLayer, { x, y }: Point): Point {
    const [lowest, own] = [this.#originOf(this.piecesLayers[0] ?? layer), this.#originOf(layer)];
    return { x: x + (lowest.x - own.x), y: y + (lowest.y - own.y) };
  }

  /** What to add to the depth that something would have on the lowest floor, if it stands at a point of the ground. */
  liftAt(floor: number, ground: Point): number {
    return standingDepth(
      bandFor(floor, ground, (upper) => this.#shadowOf(upper)),
      0,
    );
  }

  /** Returns whether depths may have changed far from the tiles that have. */
  follow(changes: LayerFrame['changes']): boolean {
    const hasChanged = (floor: number) =>
      this.#tileLayersOf(floor).some((layer) => changes?.some(({ grid }) => grid === layer.grid) ?? true);
    const outdated = changes?.length === 0 ? [] : [...this.#shadows.keys()].filter(hasChanged);
    for (const floor of outdated) this.#shadows.delete(floor);
    return outdated.length > 0;
  }

  #shadowOf(floor: number): Shadow | undefined {
    const { layout } = this.#map;
    if (floor >= this.piecesLayers.length || !sortsAcrossFloors(layout)) return undefined;
    const centresIn = (layer: TileLayer) =>
      Array.from(layer.grid.values(), (centre) => this.onGround(layer, centre));
    const shadow =
      this.#shadows.get(floor) ?? new Shadow(layout, this.#tileLayersOf(floor).flatMap(centresIn));
    this.#shadows.set(floor, shadow);
    return shadow;
  }

  #tileLayersOf(floor: number): TileLayer[] {
    return this.#map.layers.filter((layer) => this.floorOf(layer) === floor);
  }

  /** A tile layer may have been raised by a layout of its own. */
  #originOf(layer: MapLayer): Point {
    const { x, y } = (this.#map.grid.layout ?? this.#map.layout).origin;
    const own = layer.kind === 'tiles' ? layer.grid.layout?.origin : undefined;
    return own ?? { x: x + layer.offset.x, y: y + layer.offset.y };
  }

  #placeOf(layer: MapLayer): number {
    return this.#map.allLayers.indexOf(layer);
  }
}
