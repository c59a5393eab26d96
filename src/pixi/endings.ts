import type { Application, Container } from 'pixi.js';
import { atFirstOf, beforeEnd, isEnding } from '../input/page/ending.js';
import { lineageOf } from './display.js';

// When something of ours ends with its app, its container or its sprite.

function listen(container: Container, type: 'destroyed' | 'added', listener: () => void): () => void {
  container.on(type, listener);
  return () => container.off(type, listener);
}

/** Runs `cleanUp` while the object is still whole. Returns the function that calls this off. */
export const beforeDestroyed = (owner: Container | Application, cleanUp: () => void): (() => void) =>
  beforeEnd(owner, 'destroy', cleanUp);

/** Runs `cleanUp` once, just before the app, its stage or the container is destroyed. Returns the function that calls this off. */
export function onStageEnd(
  app: Application,
  container: Container | undefined,
  cleanUp: () => void,
): () => void {
  const containers = container && container !== app.stage ? [app.stage, container] : [app.stage];
  return atFirstOf(
    (end) => [
      ...[app, ...containers].map((owner) => beforeDestroyed(owner, end)),
      // The event is for a game that took a `destroy` before it was hooked.
      ...containers.map((owner) => listen(owner, 'destroyed', end)),
    ],
    cleanUp,
  );
}

export const isStageEnding = (app: Application, container: Container): boolean =>
  [app, app.stage, container].some(isEnding);

/** Calls `listener` before each render of any kind, and after or before those already there. Returns the function that stops. */
export function onRender(
  { runners }: Application['renderer'],
  listener: () => void,
  place: 'last' | 'first' = 'last',
): () => void {
  const hook = { prerender: listener };
  if (place === 'first') runners.prerender.items.unshift(hook);
  else runners.prerender.add(hook);
  return () => runners.prerender.remove(hook);
}

/** Tells whether the sprite goes with its whole stage. Returns the function that stops listening. */
export function onSpriteEnd(sprite: Container, listener: (isShutdown: boolean) => void): () => void {
  // A stage lets go of its children before it destroys them, so it has to be known beforehand.
  let stage: Container | undefined;
  const findStage = () => {
    stage = lineageOf(sprite).slice(1).at(-1) ?? stage;
  };
  const findStageTwice = () => {
    findStage();
    // The sprite's container may be put on the stage next.
    queueMicrotask(findStage);
  };
  findStageTwice();
  const stops = [
    listen(sprite, 'added', findStageTwice),
    listen(sprite, 'destroyed', () => listener(stage?.destroyed ?? false)),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
