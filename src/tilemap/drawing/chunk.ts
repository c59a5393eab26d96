import { type Box, EVERYWHERE } from '../../geometry/polygon.js';
import { shownIdAt } from '../model/animation.js';
import type { Tile } from '../model/tile-types.js';
import { BLOCK_SIDE, type Block, boxesOverlap } from './blocks.js';
import type { Painter } from './painter.js';
import { Patches } from './patches.js';
import { bitmapOf } from './pixels.js';
import type { Sheet, StageSprite } from './stage.js';

/** An image of one block's size, with its sprite. */
export interface ChunkImage<Frame> {
  readonly image: ImageData;
  readonly sprite: StageSprite<Frame>;
  /** Made once the image has been painted, to save an upload. */
  texture: { readonly sheet: Sheet<Frame>; readonly frame: Frame } | undefined;
}

/** To look at this many cells takes about as long as to fill a chunk's pixels and send them to the GPU. */
const CELLS_PER_CHUNK = 4000;

/** A block of a layer as a picture, and the parts of that which are out of date. */
export class Chunk<Frame> {
  readonly block: Block;
  /** An empty chunk has none. */
  chunkImage: ChunkImage<Frame> | undefined;
  /** Whether all of it has yet to be painted. */
  isBlank = true;
  #patches = new Patches();
  /** For each animated tile in it: the frame that was painted, and the places where it is. */
  readonly #animated = new Map<Tile, { shownId: number; readonly areas: Patches }>();

  constructor(block: Block) {
    this.block = block;
  }

  get isPainted(): boolean {
    return !this.isBlank && this.#patches.boxes.length === 0;
  }

  outdate(area: Box): void {
    if (area === EVERYWHERE) this.isBlank = true;
    else if (!this.isBlank && boxesOverlap(area, this.block.area)) this.#patches.add(area);
  }

  /** Marks the animated tiles that have come to another frame. */
  animate(time: number): void {
    for (const [tile, use] of this.#animated) {
      const shownId = shownIdAt(tile, time);
      if (shownId !== use.shownId) for (const area of use.areas.boxes) this.outdate(area);
      use.shownId = shownId;
    }
  }

  /**
   * Brings its image up to date. `takeImage` gives a clear one, if it has none and turns out to need one.
   * Returns the work that it took, in chunks of a few large tiles.
   */
  paint(painter: Painter, time: number, takeImage: () => ChunkImage<Frame>): number {
    const { block } = this;
    const patches = this.isBlank ? [EVERYWHERE] : this.#patches.boxes;
    if (this.isBlank) this.#animated.clear();
    this.isBlank = false;
    this.#patches = new Patches();
    const onAnimated = (tile: Tile, area: Box) => {
      const use = this.#animated.get(tile) ?? { shownId: shownIdAt(tile, time), areas: new Patches() };
      this.#animated.set(tile, use);
      use.areas.add(area);
    };
    const getBitmap = () => {
      this.chunkImage ??= takeImage();
      return bitmapOf(this.chunkImage.image);
    };
    let cells = 0;
    for (const patch of patches) {
      const { clip, area } = pixelsIn(block, patch);
      const painted = this.chunkImage && bitmapOf(this.chunkImage.image).pixels;
      for (let y = clip.top; y < clip.bottom; y++)
        painted?.fill(0, y * BLOCK_SIDE + clip.left, y * BLOCK_SIDE + clip.right);
      cells += painter.paint({ block, getBitmap, clip, area, time, onAnimated });
    }
    return cells / CELLS_PER_CHUNK + (this.chunkImage ? 1 : 0);
  }
}

/** The whole pixels of a block that a part of the world touches, and the part of the world that those cover. */
function pixelsIn({ area: own, scale }: Block, patch: Box): { clip: Box; area: Box } {
  const clip = {
    left: Math.max(0, Math.floor((patch.left - own.left) * scale)),
    top: Math.max(0, Math.floor((patch.top - own.top) * scale)),
    right: Math.min(BLOCK_SIDE, Math.ceil((patch.right - own.left) * scale)),
    bottom: Math.min(BLOCK_SIDE, Math.ceil((patch.bottom - own.top) * scale)),
  };
  const area = {
    left: own.left + clip.left / scale,
    top: own.top + clip.top / scale,
    right: own.left + clip.right / scale,
    bottom: own.top + clip.bottom / scale,
  };
  return { clip, area };
}
