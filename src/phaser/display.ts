import type Phaser from 'phaser';
import {
  chain,
  IDENTITY,
  type Matrix,
  rotation,
  scaling,
  transformVector,
  translation,
} from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';

// Where Phaser draws things. Its own matrices are those of the last render, so these are built from the
// properties, as `Camera.preRender` and the renderers build theirs.

/** With the members that Phaser has but does not declare. */
export type Camera = Phaser.Cameras.Scene2D.Camera & { rotation?: number; matrixCombined?: unknown };

/** Any game object, with the components that it may have. */
export type Drawn = Phaser.GameObjects.GameObject &
  Partial<
    Pick<
      Phaser.GameObjects.Container,
      | 'x'
      | 'y'
      | 'rotation'
      | 'scaleX'
      | 'scaleY'
      | 'scrollFactorX'
      | 'scrollFactorY'
      | 'visible'
      | 'alpha'
      | 'list'
    > &
      Pick<Phaser.GameObjects.Layer, 'depthSort'> & { isTilemap: boolean }
  >;

const isPhaser4 = (camera: Camera): boolean => camera.matrixCombined !== undefined;

export const isWebGL = (scene: Phaser.Scene): boolean => 'gl' in (scene.sys.renderer ?? {});

/** Phaser 3 rounds the scroll itself down in each frame. */
export const floorsScroll = (camera: Camera): boolean => camera.roundPixels && !isPhaser4(camera);

/** From 4.3, Phaser keeps a pixel-art camera's origin on a whole pixel. A camera has no version, but `_followDelta` is as old. */
const floorsOrigin = (camera: Camera): boolean =>
  '_followDelta' in camera &&
  camera.roundPixels &&
  Number.isInteger(camera.zoomX) &&
  Number.isInteger(camera.zoomY);

/** The scroll that the next frame will be drawn with. */
export function drawnScroll(camera: Camera): Point {
  const x = floorsScroll(camera) ? Math.floor(camera.scrollX) : camera.scrollX;
  const y = floorsScroll(camera) ? Math.floor(camera.scrollY) : camera.scrollY;
  return camera.useBounds ? { x: camera.clampX(x), y: camera.clampY(y) } : { x, y };
}

/** From the scene's world to the canvas, for something that scrolls by `factor`. */
export function cameraMatrix(camera: Camera, factor: Point = { x: 1, y: 1 }): Matrix {
  const { zoomX, zoomY } = camera;
  let origin = { x: camera.width * camera.originX, y: camera.height * camera.originY };
  if (floorsOrigin(camera)) origin = { x: Math.floor(origin.x), y: Math.floor(origin.y) };
  const place = isPhaser4(camera) ? (value: number) => value : Math.round;
  const scroll = drawnScroll(camera);
  return chain(
    translation(place(camera.x + origin.x), place(camera.y + origin.y)),
    rotation(camera.rotation ?? 0),
    scaling(zoomX, zoomY),
    translation(-origin.x - scroll.x * factor.x, -origin.y - scroll.y * factor.y),
  );
}

/** How far `camera.shake()` throws this frame's picture, in the canvas's pixels. */
export function shakeOf(camera: Camera): Matrix {
  const {
    isRunning,
    _offsetX: x = 0,
    _offsetY: y = 0,
  }: { isRunning: boolean; _offsetX?: number; _offsetY?: number } = camera.shakeEffect;
  const shift = transformVector(cameraMatrix(camera), { x, y });
  return isRunning ? translation(shift.x, shift.y) : IDENTITY;
}

/** The container or the `Layer` that draws an object. */
export function parentOf(object: Drawn): Drawn | undefined {
  const { parentContainer, displayList } = object;
  if (parentContainer) return parentContainer;
  return displayList && displayList !== object.scene?.sys.displayList ? (displayList as Drawn) : undefined;
}

/** The object, then each parent in turn. */
export function lineageOf(object: Drawn | undefined): Drawn[] {
  const lineage: Drawn[] = [];
  for (let node = object; node; node = parentOf(node)) lineage.push(node);
  return lineage;
}

/** The object and the containers whose transforms reach it. A `Layer` passes none on. */
function containersOf(object: Drawn | undefined): Drawn[] {
  const containers: Drawn[] = [];
  for (let node = object; node; node = node.parentContainer) containers.push(node);
  return containers;
}

export function scrollFactorOf(object: Drawn | undefined): Point {
  return containersOf(object).reduce(
    ({ x, y }, { scrollFactorX = 1, scrollFactorY = 1 }) => ({ x: x * scrollFactorX, y: y * scrollFactorY }),
    { x: 1, y: 1 },
  );
}

/** From an object's local space to its parent's. */
export function ownMatrix(object: Drawn): Matrix {
  const { x = 0, y = 0, rotation: angle = 0, scaleX = 1, scaleY = 1 } = object;
  if (!object.isTilemap) return chain(translation(x, y), rotation(angle), scaling(scaleX, scaleY));
  // A tilemap layer's board has its position and scale already, and only the canvas renderer turns a layer.
  return object.scene && !isWebGL(object.scene)
    ? chain(translation(x, y), rotation(angle), translation(-x, -y))
    : IDENTITY;
}

/** From an object's local space to the scene's world. */
export const sceneMatrix = (object: Drawn | undefined): Matrix =>
  chain(...containersOf(object).reverse().map(ownMatrix));

/** From an object's local space to the canvas; with no object, from the scene's world. */
export function drawnMatrix(camera: Camera, object: Drawn | undefined): Matrix {
  const ignoresParents = object?.isTilemap && !isPhaser4(camera) && object.scene && isWebGL(object.scene);
  return chain(cameraMatrix(camera, scrollFactorOf(object)), ignoresParents ? IDENTITY : sceneMatrix(object));
}

/** As `willRender`, but true of an empty `Layer` too, which can still be a board's. */
export function isDrawnBy(camera: Camera, object: Drawn): boolean {
  const lineage = lineageOf(object);
  const isOnDisplay = !!object.scene && lineage.at(-1)?.displayList === object.scene.sys.displayList;
  const shows = ({ visible = true, alpha = 1, cameraFilter }: Drawn) =>
    visible && alpha > 0 && (cameraFilter & camera.id) === 0;
  return isOnDisplay && lineage.every(shows);
}

/** Each object of a list as the renderers come to it. Scenes and layers sort themselves first; containers do not. */
export function* inDrawingOrder(parent: Pick<Drawn, 'list' | 'depthSort'>): Generator<Drawn> {
  parent.depthSort?.();
  for (const child of (parent.list ?? []) as Drawn[]) {
    yield child;
    if (child.list) yield* inDrawingOrder(child);
  }
}
