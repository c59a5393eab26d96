import { transformRect } from '../../geometry/matrix.js';
import { type Box, boxAround, boxOf, stretchBox } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { frameOf, type TileFrame } from './animation.js';
import type { TileLayer } from './layer-types.js';
import type { LayerCells } from './live-map.js';
import { cellSizeOf, placeInCell } from './placing.js';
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
  readonly #cells: LayerCells;
  #tilesMeasured = 0;
  #hasArt = false;
  #hasColors = false;

  constructor(map: TileMap, layer: TileLayer, sizeOf?: SizeOfImage) {
    this.#map = map;
    this.#layer = layer;
    this.#cells = map.live.tilesOf(layer);
    this.#sizeOf = sizeOf;
  }

  get box(): Readonly<Box> {
    this.#catchUp();
    return this.#box;
  }

  get hasArt(): boolean {
    this.#catchUp();
    return this.#hasArt;
  }

  /** Whether it has had a tile of plain colour. */
  get hasColors(): boolean {
    this.#catchUp();
    return this.#hasColors;
  }

  /** Whether two tiles may cover one place, so that their order matters. */
  get hasOverlaps(): boolean {
    const { left, top, right, bottom } = this.box;
    const { type, tileWidth = 0, tileHeight = 0 } = this.#layer.grid.layout ?? {};
    const fitsSquare = type === 'square' && right - left <= tileWidth && bottom - top <= tileHeight;
    return this.#cells.hasPlacedCells || (this.#hasArt && !fitsSquare);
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

  #catchUp(): void {
    const tiles = this.#cells.usedTiles();
    while (this.#tilesMeasured < tiles.length) this.#measure(tiles[this.#tilesMeasured++] as Tile);
  }

  #measure(tile: Tile): void {
    if (tile.color !== undefined) {
      const { width, height } = cellSizeOf(this.#map.layout);
      this.#hasColors = true;
      this.#take(boxAround(CENTRE, { x: width / 2, y: height / 2 }));
    }
    for (const { id } of [tile, ...tile.animation]) {
      const box = this.#boxOf(tile, id);
      if (!box) continue;
      this.#hasArt = true;
      this.#take(box);
    }
  }

  #take({ left, top, right, bottom }: Box): void {
    stretchBox(this.#box, left, top);
    stretchBox(this.#box, right, bottom);
  }

  #boxOf(tile: Tile, shownId: number): Box | undefined {
    const shown = frameOf(tile, shownId, this.#sizeOf);
    return (
      shown &&
      boxOf(transformRect(placeRoundCentre(this.#map, tile, shown), { ...shown.picture.frame, ...CENTRE }))
    );
  }
}
