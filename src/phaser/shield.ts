import type Phaser from 'phaser';
import type { Point } from '../geometry/space.js';
import { MethodHook } from '../input/page/method-hook.js';
import type { SpentTouch } from '../input/page/surface.js';
import { isSamePlace } from '../input/page/touch-guard.js';
import type { Drawn } from './display.js';
import { hitsThrough } from './hit-test.js';

type Pointer = Phaser.Input.Pointer;

/** Every native event passes through this method of Phaser's input manager. */
const dispatch = new MethodHook<'updateInputPlugins', [type: number, pointers: Pointer[]], void>(
  'updateInputPlugins',
);

/** Phaser's pointers have ids of their own, so one is told by where its native event was. */
function clientPlaceOf({ event, identifier }: Pointer): Point {
  const touches = 'changedTouches' in event ? [...event.changedTouches] : [];
  const { clientX, clientY } =
    touches.find((touch) => touch.identifier === identifier) ?? (event as MouseEvent);
  return { x: clientX, y: clientY };
}

const listeningScenes = (game: Phaser.Game): Phaser.Scene[] =>
  game.scene.getScenes(false).filter(({ input }) => input?.isActive());

const hitsAt = (scenes: Phaser.Scene[], point: Point): Drawn[] =>
  scenes.flatMap(({ sys }) => sys.cameras.cameras.flatMap((camera) => hitsThrough(camera, point)));

/** Returns the function that undoes it. */
function makeDeaf({ input }: Drawn): () => void {
  if (!input) return () => {};
  const { hitAreaCallback } = input;
  input.hitAreaCallback = () => false;
  return () => {
    input.hitAreaCallback = hitAreaCallback;
  };
}

/** While Phaser hands out this touch's events, objects and scenes that were not under it at first are deaf. */
export function shieldPhaser(game: Phaser.Game, touch: SpentTouch): () => void {
  const knownScenes = listeningScenes(game);
  const knownObjects = new Set(hitsAt(knownScenes, touch.picture));
  return dispatch.add(game.input, (proceed, _type, pointers) => {
    const own = pointers.find(
      (pointer) => pointer.event && isSamePlace(clientPlaceOf(pointer), touch.screen),
    );
    if (!own) return proceed();
    const scenes = listeningScenes(game);
    const opened = new Set(
      hitsAt(scenes, { x: own.x, y: own.y }).filter((object) => !knownObjects.has(object)),
    );
    const openedScenes = scenes.filter((scene) => !knownScenes.includes(scene));
    const undos = Array.from(opened, makeDeaf);
    for (const { input } of openedScenes) input.enabled = false;
    try {
      proceed();
    } finally {
      for (const undo of undos) undo();
      for (const { input } of openedScenes) input.enabled = true;
    }
  });
}
