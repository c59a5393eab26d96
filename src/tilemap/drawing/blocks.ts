import type { Box } from '../../geometry/polygon.js';
import type { Cell, Point } from '../../geometry/space.js';
import type { JournalEntry } from '../model/live-map.js';

// A layer is kept in square blocks of about one size on the screen, so that scrolling touches only those that
// enter the view. Each halving of the zoom has blocks of its own, twice as wide in the world.

/** In pixels. It is no power of two, since engines let such textures repeat, which would bleed at the edges. */
export const BLOCK_SIDE = 192;
const MOST_BLOCKS = 2048;

/** One frame of a layer. */
export interface LayerFrame {
  /** In the world, less the layer's parallax. */
  readonly view: Box;
  /** Of the screen, to a world unit. */
  readonly pixelsPerUnit: number;
  readonly time: number;
  /** Since the last frame; none if they are not known. */
  readonly changes: readonly JournalEntry[] | undefined;
  /** Whether art that has not changed may have a new depth. */
  readonly hasNewOrder: boolean;
  /** Whether a picture shows the art of the pieces' layer, which then needs no sprites. */
  readonly isFlat: boolean;
}

/** What shows one layer. */
export interface LayerView {
  readonly spriteCount: number;
  /** Whether it has shown the art of a pieces' layer in its last frame, in place of sprites. */
  readonly isFlat?: boolean;
  /** Returns whether any sprite has a new depth. */
  update(frame: LayerFrame): boolean;
  /** Makes one block ready that is about to come into view. Returns whether there was one. */
  prepare?(): boolean;
  destroy(): void;
}

/** One way to paint a layer. Each has blocks of its own. */
export interface Level {
  /** Pixels to a world unit. */
  readonly scale: number;
  /** Whether the art of the pieces' layer is painted too, since it is too small to be worth a sprite for each tile. */
  readonly isFlat: boolean;
}

/** A block with the part of the world that it covers. */
export interface Block extends Level {
  readonly key: string;
  readonly area: Box;
}

export const boxHolds = (outer: Box, inner: Box): boolean =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  outer.right >= inner.right &&
  outer.bottom >= inner.bottom;

export const boxesOverlap = (a: Box, b: Box): boolean =>
  a.left < b.right && a.right > b.left && a.top < b.bottom && a.bottom > b.top;

/** The coarsest halving of `finestScale` that shows all the detail that the screen can. */
export function scaleFor({ view, pixelsPerUnit }: LayerFrame, finestScale: number): number {
  const worldArea = (view.right - view.left) * (view.bottom - view.top);
  const halvingsTo = (scale: number) => Math.log2(finestScale / scale);
  const toFit = Math.ceil(halvingsTo(BLOCK_SIDE * Math.sqrt(MOST_BLOCKS / worldArea)));
  return finestScale / 2 ** Math.max(0, toFit, Math.floor(halvingsTo(pixelsPerUnit) + 1e-9));
}

/** The blocks of one size that touch a view. */
export class BlockRange {
  readonly level: Level;
  readonly #origin: Point;
  readonly #first: Cell;
  readonly #last: Cell;

  /** `margin` is a share of a block, on each side. */
  constructor(view: Box, origin: Point, level: Level, margin: number) {
    this.level = level;
    this.#origin = origin;
    const blockAt = (x: number, y: number, beyond: number) => ({
      col: Math.floor(((x - origin.x) * level.scale) / BLOCK_SIDE + beyond),
      row: Math.floor(((y - origin.y) * level.scale) / BLOCK_SIDE + beyond),
    });
    this.#first = blockAt(view.left, view.top, -margin);
    this.#last = blockAt(view.right, view.bottom, margin);
  }

  equals(other: BlockRange | undefined): boolean {
    if (!other) return false;
    const isSame = (a: Cell, b: Cell) => a.col === b.col && a.row === b.row;
    const isSameLevel = this.level.scale === other.level.scale && this.level.isFlat === other.level.isFlat;
    return isSameLevel && isSame(this.#first, other.#first) && isSame(this.#last, other.#last);
  }

  blocks(): Block[] {
    const { scale, isFlat } = this.level;
    const side = BLOCK_SIDE / scale;
    const blocks: Block[] = [];
    for (let down = 0; down <= this.#last.row - this.#first.row; down++) {
      for (let across = 0; across <= this.#last.col - this.#first.col; across++) {
        const [col, row] = [this.#first.col + across, this.#first.row + down];
        const [left, top] = [this.#origin.x + col * side, this.#origin.y + row * side];
        blocks.push({
          key: `${col},${row} ${scale} ${isFlat}`,
          area: { left, top, right: left + side, bottom: top + side },
          scale,
          isFlat,
        });
      }
    }
    return blocks;
  }
}
