import type Phaser from 'phaser';
import { rectHolds } from '../geometry/polygon.js';
import type { Point } from '../geometry/space.js';
import { type Camera, type Drawn, isDrawnBy } from './display.js';
import { passesMasks } from './masks.js';

/** An interactive object under a point, and the camera that shows it there. */
export interface Hit {
  object: Drawn;
  camera: Camera;
}

/** With the list of interactive objects, which Phaser does not declare. */
type InputPlugin = Phaser.Input.InputPlugin & { _list?: Drawn[] };

/** The values of `Phaser.Scenes.LOADING` and `SLEEPING`, between which a scene is drawn. */
const FIRST_DRAWN_STATUS = 3;
const FIRST_UNDRAWN_STATUS = 7;

export const isSceneDrawn = ({ sys: { settings } }: Phaser.Scene): boolean =>
  settings.visible && settings.status >= FIRST_DRAWN_STATUS && settings.status < FIRST_UNDRAWN_STATUS;

export const cameraShows = (camera: Camera, point: Point): boolean =>
  camera.visible && camera.alpha > 0 && rectHolds(camera, point) && passesMasks(camera, undefined, point);

/** Whether a camera has faded to a colour, and stays so. */
export const isFadedOut = ({ fadeEffect }: Camera): boolean => fadeEffect.isComplete && fadeEffect.direction;

/** A camera and all that are drawn after it, in its scene and in those above, in the order of drawing. */
export function camerasFrom(first: Camera): Camera[] {
  const scenes = first.scene.sys.game.scene.getScenes(false).filter(isSceneDrawn);
  const cameras = scenes.flatMap((scene) => scene.sys.cameras.cameras);
  return cameras.includes(first) ? cameras.slice(cameras.indexOf(first)) : [];
}

/** What Phaser's own hit test finds through one camera, whether or not the player can see it. */
export function hitsThrough(camera: Camera, point: Point): Drawn[] {
  const input: InputPlugin | undefined = camera.scene.input;
  if (!input?.isActive() || !camera.inputEnabled || !rectHolds(camera, point)) return [];
  return input.manager.hitTest({ ...point } as Phaser.Input.Pointer, input._list ?? [], camera, []);
}

/** The interactive objects that the player sees at a point, through these cameras. */
export function seenHits(cameras: Camera[], point: Point): Hit[] {
  return cameras.flatMap((camera) => {
    const objects = hitsThrough(camera, point);
    if (objects.length === 0 || !cameraShows(camera, point)) return [];
    const isSeen = (object: Drawn) => passesMasks(camera, object, point);
    return objects.filter(isSeen).map((object) => ({ object, camera }));
  });
}

/** Whether a later camera hides the board at a point: with a solid background, or as a minimap of the same world. */
export function covers(later: Camera, own: Camera, container: Drawn | undefined, point: Point): boolean {
  const isSolid =
    (!later.transparent && later.backgroundColor.alpha === 255 && later.alpha === 1) || isFadedOut(later);
  const isInset = later.scene === own.scene && later.width * later.height < own.width * own.height;
  if (!(isSolid || isInset) || !cameraShows(later, point)) return false;
  if (isSolid) return true;
  if (container) return isDrawnBy(later, container);
  return own.scene.sys.displayList.list.some((object) => object.willRender(own) && object.willRender(later));
}
