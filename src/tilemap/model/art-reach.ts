import { transformRect } from '../../geometry/matrix.js';
import { type Box, boxOf, stretchBox } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { frameOf, type TileFrame } from './animation.js';
import type { TileLayer } from './layer-types.js';
import { placeInCell } from './placing.js';
import type { SizeOfImage, Tile } from './tile-types.js';
import type { TileMap } from './types.js';

const CENTRE: Point = { x: 0, y: 0 };

/** From the pixels of a frame to the centre of its cell. */
export const placeRoundCentre = (map: TileMap, tile: Tile, { picture, size }: TileFrame) =>
  placeInCell(map, CENTRE, tile, picture.frame, size);

/** How far the art of a layer's tiles reaches from the centres of their cells. It grows as tiles are set. */
export class ArtReach {
  readonly #map: TileMap;
  readonly #layer: TileLayer;
  readonly #sizeOf: SizeOfImage | undefined;
  readonly #box: Box = { left: 0, top: 0, right: 0, bottom: 0 };
  #tilesMeasured = 0;

  constructor(map: TileMap, layer: TileLayer, sizeOf?: SizeOfImage) {
    this.#map = map;
    this.#layer = layer;
    this.#sizeOf = sizeOf;
  }

  get box(): Readonly<Box> {
    const tiles = this.#map.live.tilesIn(this.#layer.grid);
    for (const tile of tiles.slice(this.#tilesMeasured)) this.#measure(tile);
    this.#tilesMeasured = tiles.length;
    return this.#box;
  }

  /** Where the centre of a cell has to be, for its art to reach into a box. */
  centresReaching({ left, top, right, bottom }: Box): Box {
    const reach = this.box;
    return {
      left: left - reach.right,
      top: top - reach.bottom,
      right: right - reach.left,
      bottom: bottom - reach.top,
    };
  }

  /** All that any tile could cover, in the cell with this centre. */
  round({ x, y }: Point): Box {
    const { left, top, right, bottom } = this.box;
    return { left: x + left, top: y + top, right: x + right, bottom: y + bottom };
  }

  risesAboveCell(tile: Tile): boolean {
    return (this.#boxOf(tile, tile.id)?.top ?? 0) < -this.#map.layout.tileHeight / 2 - 1;
  }

  #measure(tile: Tile): void {
    for (const { id } of [tile, ...tile.animation]) {
      const box = this.#boxOf(tile, id);
      if (!box) continue;
      stretchBox(this.#box, box.left, box.top);
      stretchBox(this.#box, box.right, box.bottom);
    }
  }

  #boxOf(tile: Tile, shownId: number): Box | undefined {
    const shown = frameOf(tile, shownId, this.#sizeOf);
    return (
      shown &&
      boxOf(transformRect(placeRoundCentre(this.#map, tile, shown), { ...shown.picture.frame, ...CENTRE }))
    );
  }
}
