import type { Matrix } from '../../geometry/matrix.js';
import type { Point, Rect } from '../../geometry/space.js';
import type { BlendMode } from '../model/layer-types.js';

// What an engine's adapter supplies to draw a map. `Frame` is its own name for a part of a texture.

/** An image of ours, as a texture. */
export interface Sheet<Frame> {
  frame(rect: Rect): Frame;
  /** The image has been painted on. */
  refresh(): void;
  destroy(): void;
}

/** A sprite's transform, about its top left corner. */
export interface Pose extends Point {
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

/** No matrix of a map has a skew. */
export function poseOf({ a, b, c, d, e: x, f: y }: Matrix): Pose {
  const scaleX = Math.hypot(a, b);
  return { x, y, rotation: Math.atan2(b, a), scaleX, scaleY: scaleX > 0 ? (a * d - b * c) / scaleX : 0 };
}

export interface StageSprite<Frame> {
  /** A stage that has a `context` cannot tint, and is given white. */
  show(frame: Frame, pose: Pose, alpha: number, tint: number): void;
  setDepth(depth: number): void;
  hide(): void;
  destroy(): void;
}

/** The sprites of one layer. */
export interface SpriteGroup<Frame> {
  /** For a part of the whole layer, which is drawn at the group's depth. */
  addPicture(): StageSprite<Frame>;
  /** For one tile or object, which is sorted by a depth of its own. */
  addSprite(): StageSprite<Frame>;
  /** How many things its parent draws before it, the game's own included. */
  place(): number;
  /** Once a frame, after any changes. `shift` is for parallax. */
  finish(shift: Point, hasNewDepths: boolean): void;
  destroy(): void;
}

export interface Stage<Frame> {
  /** The longest side that a texture may have. */
  readonly largestSheet: number;
  /** The game's own context, if it draws without a GPU. */
  readonly context: CanvasRenderingContext2D | undefined;
  hasBlendMode(mode: BlendMode): boolean;
  addSheet(image: ImageData): Sheet<Frame>;
  /** With `hasPieces`, its sprites are sorted among the pieces. */
  addGroup(depth: number, blendMode: BlendMode, hasPieces: boolean): SpriteGroup<Frame>;
}
