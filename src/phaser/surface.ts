import type Phaser from 'phaser';
import type { Point } from '../geometry/space.js';
import { drawsOver, type Surface } from '../input/connect.js';
import { within } from '../input/page-view.js';

type Camera = Phaser.Cameras.Scene2D.Camera;
type Container = Phaser.GameObjects.Container;
type GameObject = Phaser.GameObjects.GameObject;

/** Where a board is drawn in a Phaser scene. */
export interface PhaserViewOptions {
  /** The camera that shows the board. Default: the scene's main camera. */
  camera?: Phaser.Cameras.Scene2D.Camera;
  /**
   * The object whose local space is the board's world; its transform, its parents' and its scroll factor
   * all count. A tilemap layer serves too, for its scroll factor. Default: the scene itself.
   */
  container?: Phaser.GameObjects.GameObject;
}

const degrees = (radians: number): number => (radians * 180) / Math.PI;

const inViewport = (camera: Camera, { x, y }: Point): boolean =>
  camera.visible && within(x - camera.x, camera.width) && within(y - camera.y, camera.height);

/** Phaser's own matrices are those of the last render, so this builds one from the properties. */
function worldMatrix(camera: Camera, container: GameObject | undefined): DOMMatrix {
  let local = new DOMMatrix();
  let scrollX = camera.useBounds ? camera.clampX(camera.scrollX) : camera.scrollX;
  let scrollY = camera.useBounds ? camera.clampY(camera.scrollY) : camera.scrollY;
  for (let node = container as Container | undefined; node; node = node.parentContainer) {
    scrollX *= node.scrollFactorX;
    scrollY *= node.scrollFactorY;
    // The board from `gridFromLayer` already has its layer's position and scale.
    if ('tilemap' in node) continue;
    const own = new DOMMatrix().translate(node.x, node.y).rotate(degrees(node.rotation));
    local = own.scale(node.scaleX, node.scaleY).multiply(local);
  }
  const originX = camera.width * camera.originX;
  const originY = camera.height * camera.originY;
  return new DOMMatrix()
    .translate(camera.x + originX, camera.y + originY)
    .rotate(degrees((camera as Camera & { rotation: number }).rotation))
    .scale(camera.zoomX, camera.zoomY)
    .translate(-originX - scrollX, -originY - scrollY)
    .multiply(local);
}

export function phaserSurface(
  scene: Phaser.Scene,
  options: PhaserViewOptions & { blockedBy?: (object: GameObject) => boolean },
): Surface {
  const { sys } = scene;
  const { container, blockedBy } = options;
  const camera = () => options.camera ?? sys.cameras.main;
  const takesPress = (object: GameObject): boolean =>
    blockedBy?.(object) ??
    (!container || object.scene !== scene || drawsOver(object.getIndexList(), container.getIndexList()));
  return {
    element: sys.game.canvas,
    size: () => ({ x: sys.game.canvas.width, y: sys.game.canvas.height }),
    matrix: () => worldMatrix(camera(), container),
    shows: (point) => inViewport(camera(), point),
    blocked(point) {
      const scenes = sys.game.scene.getScenes();
      return scenes
        .slice(scenes.indexOf(scene))
        .some(
          ({ input }) =>
            input?.isActive() && input.hitTestPointer({ ...point } as Phaser.Input.Pointer).some(takesPress),
        );
    },
    awake: () => sys.isActive() && !sys.game.isPaused,
  };
}

/** Runs `cleanUp` when the scene shuts down or is destroyed. Returns the function that calls this off. */
export function onSceneEnd({ sys: { events } }: Phaser.Scene, cleanUp: () => void): () => void {
  events.on('shutdown', cleanUp).on('destroy', cleanUp);
  return () => events.off('shutdown', cleanUp).off('destroy', cleanUp);
}
