import type { Box } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import type { LayerInfo } from '../model/layer-types.js';
import type { Tile } from '../model/tile-types.js';
import type { Block, LayerFrame } from './blocks.js';
import type { Bitmap } from './pixels.js';

/** A part of a block to paint, on a bitmap that is clear there. */
export interface PaintJob {
  readonly block: Block;
  /** Only a block with art in it needs one. */
  getBitmap(): Bitmap;
  /** In the block's pixels. */
  readonly clip: Box;
  /** The same in the world. */
  readonly area: Box;
  readonly time: number;
  /** Hears of each animated tile, with the part of the world that any of its frames may cover. */
  onAnimated(tile: Tile, area: Box): void;
}

/** Paints the blocks of one layer, or of several that lie right on each other. */
export interface Painter {
  /** Where its blocks start. */
  readonly origin: Point;
  readonly finestScale: number;
  /** That of the finished picture, as of the last `catchUp`. */
  readonly alpha: number;
  /** Whether the art of its pieces' layer is to be painted, at this many pixels of the screen to a world unit. */
  isFlatAt?(pixelsPerUnit: number): boolean;
  /** Returns the parts of the world that look different since the last call. */
  catchUp(changes: LayerFrame['changes']): Box[];
  /** Returns the number of cells that it looked at. */
  paint(job: PaintJob): number;
}

export const shownOpacityOf = ({ visible, opacity, tint }: LayerInfo): number =>
  visible ? opacity * tint.alpha : 0;
