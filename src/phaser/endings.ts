import type Phaser from 'phaser';
import { atFirstOf, beforeEnd, isEnding } from '../input/page/ending.js';
import type { Drawn } from './display.js';

// When something of ours ends with its scene, its container or its sprite.

/** The value of `Phaser.Scenes.SHUTDOWN`. Only `DESTROYED` is higher. */
const SHUTDOWN = 8;

/** Returns the function that stops listening. */
export function listen(
  emitter: Phaser.Events.EventEmitter,
  type: string,
  listener: (...values: never[]) => void,
): () => void {
  emitter.on(type, listener);
  return () => emitter.off(type, listener);
}

/** Runs `cleanUp` while the object is still whole. Returns the function that calls this off. */
export const beforeDestroyed = (object: Drawn, cleanUp: () => void): (() => void) =>
  beforeEnd(object, 'destroy', () => {
    if (!object.ignoreDestroy) cleanUp();
  });

/** Runs `cleanUp` once, just before the scene ends or the container is destroyed. Returns the function that calls this off. */
export function onSceneEnd(
  { sys }: Phaser.Scene,
  container: Drawn | undefined,
  cleanUp: () => void,
): () => void {
  return atFirstOf(
    (end) => [
      beforeEnd(sys, 'shutdown', end),
      beforeEnd(sys as typeof sys & { destroy(): void }, 'destroy', end),
      // The event is for a game that took the container's `destroy` before it was hooked.
      ...(container ? [beforeDestroyed(container, end), listen(container, 'destroy', end)] : []),
    ],
    cleanUp,
  );
}

const runs = new WeakMap<Phaser.Scene, { hasEnded: boolean }>();

/** A scene's life from its start to its shutdown. A restart uses the same scene object, but begins another run. */
export function runOf(scene: Phaser.Scene): { readonly hasEnded: boolean } {
  const known = runs.get(scene);
  if (known && !known.hasEnded) return known;
  const run = { hasEnded: false };
  const end = () => {
    run.hasEnded = true;
    scene.sys.events.off('shutdown', end).off('destroy', end);
  };
  scene.sys.events.on('shutdown', end).on('destroy', end);
  runs.set(scene, run);
  return run;
}

export const isSceneEnding = ({ sys }: Phaser.Scene, container: Drawn | undefined): boolean =>
  isEnding(sys) || isEnding(container);

/** A sprite loses its animations, and in Phaser 4 is marked, before it tells of its end. */
export const isDestroyed = (object: Drawn & { isDestroyed?: boolean; anims?: unknown }): boolean =>
  !object.scene || object.isDestroyed === true || ('anims' in object && !object.anims);

/** Tells whether the sprite goes with its whole scene. Returns the function that stops listening. */
export const onSpriteEnd = (sprite: Drawn, listener: (isShutdown: boolean) => void): (() => void) =>
  listen(sprite, 'destroy', () => listener(sprite.scene.sys.settings.status >= SHUTDOWN));
