import type Phaser from 'phaser';
import { type Camera, type Drawn, inDrawingOrder, parentOf, scrollFactorOf } from './display.js';

/** Where an object is drawn. */
interface Home {
  scene: Phaser.Scene;
  /** A container or a `Layer`; none for the scene itself. */
  parent: Drawn | undefined;
  own: Pick<Drawn, 'cameraFilter' | 'scrollFactorX' | 'scrollFactorY'>;
}

/** With the lists of interactive objects, which Phaser does not declare. */
type InputPlugin = Phaser.Input.InputPlugin & Record<'_list' | '_pendingInsertion' | '_draggable', Drawn[]>;

/** Phaser's own ways to take an object out of a scene's input all destroy its hit area. */
function moveInput(object: Drawn, from: InputPlugin, to: InputPlugin): void {
  for (const list of [from._list, from._pendingInsertion, from._draggable]) {
    if (list.includes(object)) list.splice(list.indexOf(object), 1);
  }
  to._pendingInsertion.push(object);
  if (object.input?.draggable) to._draggable.push(object);
}

/** Each part of a container is known to its scene by itself, for animation and for input. */
function changeScene(object: Drawn, scene: Phaser.Scene): void {
  const former = object.scene.sys;
  const parts = [object, ...inDrawingOrder(object)];
  for (const part of parts) {
    part.removedFromScene();
    if (part.input) moveInput(part, former.scene.input as InputPlugin, scene.input as InputPlugin);
    part.scene = scene;
    if (part !== object) part.addedToScene();
  }
  // A scene that ends destroys even what is waiting to leave this list.
  former.updateList.update();
}

function moveTo(object: Drawn, { scene, parent, own }: Home): void {
  if (!object.scene) return;
  Object.assign(object, own);
  if (object.scene === scene && parentOf(object) === parent) return;
  object.parentContainer?.remove(object);
  object.removeFromDisplayList();
  if (object.scene !== scene) changeScene(object, scene);
  scene.add.existing(object);
  (parent as Phaser.GameObjects.Container | undefined)?.add(object);
}

/** Moves a sprite from where one board is drawn to where another is. Returns the function that moves it back. */
export function adoptSprite(
  sprite: Drawn,
  from: Camera | undefined,
  to: Camera,
  container: Drawn | undefined,
): () => void {
  const { scene, cameraFilter, scrollFactorX, scrollFactorY } = sprite;
  const home = { scene, parent: parentOf(sprite), own: { cameraFilter, scrollFactorX, scrollFactorY } };
  // A tilemap layer cannot hold a sprite.
  const parent = container?.list ? container : container && parentOf(container);
  // A container's scroll factor multiplies its sprite's, which Phaser's hit test reads alone.
  const [wanted, inherited] = [scrollFactorOf(container), scrollFactorOf(parent)];
  const own = {
    cameraFilter: from === to ? cameraFilter : ~to.id,
    scrollFactorX: wanted.x / (inherited.x || 1),
    scrollFactorY: wanted.y / (inherited.y || 1),
  };
  moveTo(sprite, { scene: to.scene, parent, own });
  return () => moveTo(sprite, home);
}
