import { refuse } from '../../errors.js';
import { cellKey } from '../../geometry/keys.js';
import { boxOf, middleOf } from '../../geometry/polygon.js';
import type { Point, Rect } from '../../geometry/space.js';
import { depthAt, depthOf } from '../../pieces/depth.js';
import { artAt, type TiledArt, tiledArt } from '../map/art.js';
import type { TiledAnyLayer, TiledMap } from '../map/types.js';
import type { MapImageOptions } from './sheets.js';

/** What `phaserMap` and `pixiMap` both take. */
export interface MapViewOptions extends MapImageOptions {
  /**
   * The name of the layer in which pieces stand. They are sorted among its tiles or objects by their feet,
   * over earlier layers and under later ones. Default: over all layers.
   */
  piecesIn?: string;
  /** Whether art is smoothed when it is scaled. Default false, as for pixel art. */
  smooth?: boolean;
}

/** A map that is being drawn. */
export interface DrawnMap {
  /** The number of sprites that it has now. */
  readonly spriteCount: number;
  /** Removes its sprites and its textures. */
  destroy(): void;
}

/** The sprites of one layer, as an engine's adapter keeps them. */
export interface LayerSprites<Sprite> {
  add(): Sprite;
  show(sprite: Sprite, art: TiledArt): void;
  setDepth(sprite: Sprite, depth: number): void;
  remove(sprites: readonly Sprite[]): void;
  /** After sprites have come or gone. */
  sort(): void;
  /** For parallax. */
  moveTo(shift: Point): void;
}

/** Makes a group of sprites at a depth, or with none, lets them lie among the pieces. */
export type MakeLayer<Sprite> = (depth: number | undefined) => LayerSprites<Sprite>;

/** Layers over the pieces start at this depth. */
const OVER_PIECES = 2 ** 40;
/** Sprites are kept for this share of the view beyond each side, so that most frames have nothing to do. */
const MARGIN = 0.1;

/** A sprite's transform. No matrix of a map has a skew. */
export function poseOf([a, b, c, d, x, y]: TiledArt['matrix']): Point & {
  rotation: number;
  scaleX: number;
  scaleY: number;
} {
  const scaleX = Math.hypot(a, b);
  return { x, y, rotation: Math.atan2(b, a), scaleX, scaleY: scaleX > 0 ? (a * d - b * c) / scaleX : 0 };
}

function holds(outer: Rect, inner: Rect): boolean {
  const [a, b] = [boxOf(outer), boxOf(inner)];
  return a.left <= b.left && a.top <= b.top && a.right >= b.right && a.bottom >= b.bottom;
}

/** A sprite, with the art that it shows. */
interface Entry<Sprite> {
  readonly sprite: Sprite;
  art: TiledArt;
}

class LayerView<Sprite> {
  shown = new Map<unknown, Entry<Sprite>>();
  readonly #map: TiledMap;
  readonly #layer: TiledAnyLayer;
  readonly #sprites: LayerSprites<Sprite>;
  readonly #hasPieces: boolean;
  #animated: Entry<Sprite>[] = [];
  /** The part of the layer that has sprites. */
  #covered: Rect | undefined;

  constructor(map: TiledMap, layer: TiledAnyLayer, sprites: LayerSprites<Sprite>, hasPieces: boolean) {
    this.#map = map;
    this.#layer = layer;
    this.#sprites = sprites;
    this.#hasPieces = hasPieces;
  }

  update(view: Rect, time: number): void {
    const shift = this.#parallaxShift(middleOf(view));
    const seen = { ...view, x: view.x - shift.x, y: view.y - shift.y };
    this.#sprites.moveTo(shift);
    const covered = this.#covered;
    if (!covered || !holds(covered, seen) || covered.width > 2 * seen.width) this.#cover(seen, time);
    for (const entry of this.#animated) {
      const art = artAt(this.#map, entry.art, time);
      if (art !== entry.art) this.#sprites.show(entry.sprite, art);
      entry.art = art;
    }
  }

  clear(): void {
    this.#sprites.remove(Array.from(this.shown.values(), ({ sprite }) => sprite));
    this.shown.clear();
  }

  /** The pieces' own layer has to move as they do. */
  #parallaxShift(middle: Point): Point {
    const { x, y } = this.#hasPieces ? { x: 1, y: 1 } : this.#layer.parallax;
    const origin = this.#map.parallaxOrigin;
    return { x: (1 - x) * (middle.x - origin.x), y: (1 - y) * (middle.y - origin.y) };
  }

  #cover({ x, y, width, height }: Rect, time: number): void {
    const rect = {
      x: x - MARGIN * width,
      y: y - MARGIN * height,
      width: (1 + 2 * MARGIN) * width,
      height: (1 + 2 * MARGIN) * height,
    };
    const former = this.shown;
    this.#covered = rect;
    this.shown = new Map();
    for (const art of tiledArt(this.#map, { rect, time, layers: [this.#layer] })) {
      const key = art.object ?? (art.cell ? cellKey(art.cell) : art.matrix.join());
      const entry = former.get(key) ?? this.#newEntry(art);
      former.delete(key);
      this.#sprites.setDepth(entry.sprite, this.#hasPieces ? this.#depthAmongPieces(art) : this.shown.size);
      this.shown.set(key, entry);
    }
    this.#sprites.remove(Array.from(former.values(), ({ sprite }) => sprite));
    this.#sprites.sort();
    this.#animated = [...this.shown.values()].filter(({ art }) => art.tile?.animation.length);
  }

  #newEntry(art: TiledArt): Entry<Sprite> {
    const sprite = this.#sprites.add();
    this.#sprites.show(sprite, art);
    return { sprite, art };
  }

  /** A tile is just behind a piece on its cell. */
  #depthAmongPieces({ cell, object }: TiledArt): number {
    const { layout } = this.#map;
    if (object) return depthAt(layout, object.foot);
    return cell && this.#layer.kind === 'tiles' ? depthOf(this.#layer.grid.layout ?? layout, cell) : 0;
  }
}

export function checkPiecesLayer(map: TiledMap, name: string | undefined): void {
  const names = map.allLayers.map((layer) => layer.name);
  if (name !== undefined && !names.includes(name))
    refuse('piecesIn', name, `the name of a layer: ${names.join(', ')}`);
}

/** Keeps sprites for the art of a map that is in view. It knows no engine. */
export class MapView<Sprite> {
  readonly #layers: LayerView<Sprite>[];

  constructor(map: TiledMap, piecesIn: string | undefined, makeLayer: MakeLayer<Sprite>) {
    const found = map.allLayers.findIndex(({ name }) => name === piecesIn);
    const piecesAt = found < 0 ? map.allLayers.length : found;
    this.#layers = map.allLayers.flatMap((layer, i) => {
      const depth = i < piecesAt ? i - piecesAt : OVER_PIECES + i;
      return layer.visible
        ? new LayerView(map, layer, makeLayer(i === piecesAt ? undefined : depth), i === piecesAt)
        : [];
    });
  }

  get spriteCount(): number {
    return this.#layers.reduce((sum, { shown }) => sum + shown.size, 0);
  }

  update(view: Rect, time: number): void {
    if (!Number.isFinite(view.x + view.y + view.width + view.height)) return;
    for (const layer of this.#layers) layer.update(view, time);
  }

  clear(): void {
    for (const layer of this.#layers) layer.clear();
  }
}
