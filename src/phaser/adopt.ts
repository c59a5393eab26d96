import type Phaser from 'phaser';
import { type Camera, type Drawn, parentOf } from './display.js';

/** Where an object is drawn. */
export interface Home {
  scene: Phaser.Scene;
  /** A container or a `Layer`; none for the scene itself. */
  parent: Drawn | undefined;
  cameraFilter: number;
}

const homeOf = (object: Drawn): Home => ({
  scene: object.scene,
  parent: parentOf(object),
  cameraFilter: object.cameraFilter,
});

function moveTo(object: Drawn, { scene, parent, cameraFilter }: Home): void {
  if (!object.scene) return;
  object.cameraFilter = cameraFilter;
  if (object.scene === scene && parentOf(object) === parent) return;
  object.parentContainer?.remove(object);
  object.removeFromDisplayList();
  object.scene = scene;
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
  const home = homeOf(sprite);
  // A tilemap layer cannot hold a sprite.
  const parent = container?.list ? container : container && parentOf(container);
  const cameraFilter = from === to ? home.cameraFilter : ~to.id;
  moveTo(sprite, { scene: to.scene, parent, cameraFilter });
  return () => moveTo(sprite, home);
}
