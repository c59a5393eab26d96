import type { Application, Container, Sprite } from 'pixi.js';
import { chain, inverse, transformPoint, transformVector } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import { type CameraRig, sightingOf } from '../input/camera/camera-rig.js';
import { drawnMatrix, lineageOf, ownMatrix, screenOf } from './display.js';
import { moveAndTell } from './viewport.js';

/** With the members that it has if it is a container or a sprite. */
type FollowTarget = Point & Partial<Pick<Sprite, 'destroyed' | 'parent' | 'anchor' | 'width' | 'height'>>;

/** Pixi has no camera, so the world moves the other way. */
export function rigOf(app: Application, world: Container): CameraRig {
  const { renderer } = app;
  const { scale, position } = world;
  const rig: CameraRig = {
    camera: world,
    get isDestroyed() {
      return world.destroyed || !app.renderer;
    },
    get viewport() {
      return screenOf(renderer);
    },
    get zoom() {
      return Math.abs(scale.x);
    },
    matrix: () => drawnMatrix(world),
    worldAt: (point) => transformPoint(inverse(rig.matrix()), point),
    setZoom(zoom) {
      const stretch = scale.y / rig.zoom || 1;
      moveAndTell(world, 'animate', () => scale.set(scale.x < 0 ? -zoom : zoom, zoom * stretch));
    },
    turnBy(angle) {
      world.rotation += angle;
    },
    scrollBy(shift) {
      const { x, y } = transformVector(ownMatrix(world), shift);
      moveAndTell(world, 'animate', () => position.set(position.x - x, position.y - y));
    },
    pose: () => [position.x, position.y, scale.x, scale.y, world.rotation],
    get pixelSize() {
      const { a, b } = rig.matrix();
      return renderer.roundPixels && b === 0 ? 1 / Math.abs(a * renderer.resolution) : undefined;
    },
    locate(target: FollowTarget) {
      if (target.destroyed) return undefined;
      const { x, y, parent, anchor } = target;
      const lineage = parent ? lineageOf(parent) : [];
      const holders = lineage.slice(0, Math.max(0, lineage.indexOf(world))).reverse();
      const exact = holders.length > 0 ? transformPoint(chain(...holders.map(ownMatrix)), target) : { x, y };
      const origin = anchor
        ? { x: anchor.x * (target.width ?? 0), y: anchor.y * (target.height ?? 0) }
        : { x: 0, y: 0 };
      return sightingOf(exact, origin, rig.pixelSize);
    },
    isPartOf: (target, piece) => lineageOf(target as Container).includes(piece as Container),
  };
  return rig;
}
