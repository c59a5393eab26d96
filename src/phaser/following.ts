import type { Point } from '../geometry/space.js';
import { type Camera, type Drawn, lineageOf } from './display.js';

/** With the target of `startFollow`, which Phaser does not declare. */
type FollowingCamera = Camera & { _follow?: Drawn | Point | null };

export const targetOf = (camera: FollowingCamera): FollowingCamera['_follow'] => camera._follow;

/**
 * A camera that followed a piece under a finger would run away with it. So it follows nothing for a while.
 * Returns the function that gives it its target back.
 */
export function stopFollowing(camera: FollowingCamera, piece: Drawn): () => void {
  const target = camera._follow;
  if (!target || !lineageOf(target as Drawn).includes(piece)) return () => {};
  // Phaser takes any falsy target for none, and `stopFollow` writes `null`.
  camera._follow = undefined;
  return () => {
    // The game may have chosen another target meanwhile, or none.
    if (camera._follow === undefined) camera._follow = target;
  };
}
