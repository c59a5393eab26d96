import { inverse, type Matrix, transformPoint } from '../geometry/matrix.js';
import { type Point, type Rect, samePoint } from '../geometry/space.js';
import { type CameraRig, type Sighting, sightingOf } from '../input/camera/camera-rig.js';
import {
  type Camera,
  cameraMatrix,
  type Drawn,
  drawnScroll,
  floorsScroll,
  lineageOf,
  sceneMatrix,
} from './display.js';
import { isDestroyed } from './endings.js';
import { targetOf } from './following.js';

/** With the members of a sprite that say where its corner is. */
type FollowTarget = Point & Partial<Drawn> & { displayOriginX?: number; displayOriginY?: number };

/** Phaser 4 leaves the rounding of zoomed sprites to the GPU, which may round either way what is farther than this from a whole pixel. */
const SURE_ROUNDING = 0.45;

/** A Phaser camera, which may round its scroll and have bounds of its own. */
export class PhaserRig implements CameraRig {
  readonly camera: Camera;
  /** What rounding took off the last scroll. It counts for as long as nothing else scrolls the camera. */
  #rounding = { scroll: { x: 0, y: 0 }, lost: { x: 0, y: 0 } };

  constructor(camera: Camera) {
    this.camera = camera;
  }

  get isDestroyed(): boolean {
    return !this.camera.scene;
  }

  get viewport(): Rect {
    const { x, y, width, height } = this.camera;
    return { x, y, width, height };
  }

  get zoom(): number {
    return this.camera.zoomX;
  }

  matrix(): Matrix {
    return cameraMatrix(this.camera);
  }

  worldAt(point: Point): Point {
    const { x, y } = transformPoint(inverse(this.matrix()), point);
    const lost = this.#lost();
    return { x: x + lost.x, y: y + lost.y };
  }

  setZoom(zoom: number): void {
    const stretch = this.camera.zoomY / this.zoom || 1;
    this.camera.setZoom(zoom, zoom * stretch);
  }

  turnBy(angle: number): void {
    this.camera.setRotation((this.camera.rotation ?? 0) + angle);
  }

  scrollBy(shift: Point): void {
    const { camera } = this;
    const [drawn, lost] = [drawnScroll(camera), this.#lost()];
    const [x, y] = [drawn.x + lost.x + shift.x, drawn.y + lost.y + shift.y];
    const exact = camera.useBounds ? { x: camera.clampX(x), y: camera.clampY(y) } : { x, y };
    const scroll = floorsScroll(camera) ? { x: Math.round(exact.x), y: Math.round(exact.y) } : exact;
    camera.setScroll(scroll.x + 0, scroll.y + 0);
    this.#rounding = { scroll, lost: { x: exact.x - scroll.x, y: exact.y - scroll.y } };
  }

  pose(): number[] {
    const { scrollX, scrollY, zoomX, zoomY, rotation: angle = 0 } = this.camera;
    return [scrollX, scrollY, zoomX, zoomY, angle];
  }

  get pixelSize(): number | undefined {
    const { camera } = this;
    if (floorsScroll(camera)) return 1;
    return camera.roundPixels && !camera.rotation ? 1 / camera.zoomX : undefined;
  }

  locate(target: FollowTarget): Sighting | undefined {
    if ('willRender' in target && isDestroyed(target as Drawn)) return undefined;
    const { x, y, parentContainer, displayOriginX = 0, displayOriginY = 0, scaleX = 1, scaleY = 1 } = target;
    const exact = parentContainer ? transformPoint(sceneMatrix(parentContainer), target) : { x, y };
    if (floorsScroll(this.camera))
      return { exact, drawn: { x: Math.floor(exact.x), y: Math.floor(exact.y) } };
    const { pixelSize } = this;
    const sighting = sightingOf(exact, { x: displayOriginX * scaleX, y: displayOriginY * scaleY }, pixelSize);
    if (!pixelSize || pixelSize === 1) return sighting;
    const excessOf = (slip: number) =>
      Math.sign(slip) * Math.max(0, Math.abs(slip) - SURE_ROUNDING * pixelSize);
    return {
      ...sighting,
      nudge: { x: excessOf(exact.x - sighting.drawn.x), y: excessOf(exact.y - sighting.drawn.y) },
    };
  }

  isPartOf(target: FollowTarget, piece: unknown): boolean {
    return lineageOf(target as Drawn).includes(piece as Drawn);
  }

  ownMotion(): 'follow' | 'pan' | undefined {
    if (targetOf(this.camera)) return 'follow';
    return this.camera.panEffect.isRunning ? 'pan' : undefined;
  }

  stopOwnMotion(kind: 'scroll' | 'zoom' | 'turn'): void {
    const { camera } = this;
    if (kind === 'scroll') camera.stopFollow();
    const effects = { scroll: camera.panEffect, zoom: camera.zoomEffect, turn: camera.rotateToEffect };
    effects[kind].reset();
  }

  #lost(): Point {
    const { scrollX: x, scrollY: y } = this.camera;
    return samePoint(this.#rounding.scroll, { x, y }) ? this.#rounding.lost : { x: 0, y: 0 };
  }
}
