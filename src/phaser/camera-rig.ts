import { inverse, transformPoint, transformVector } from '../geometry/matrix.js';
import { middleOf } from '../geometry/polygon.js';
import { type Point, samePoint } from '../geometry/space.js';
import { type CameraBounds, keepInSight } from '../input/camera/camera-bounds.js';
import { type Camera, cameraMatrix, drawnScroll, floorsScroll } from './display.js';

/** How far from a board the middle of the view may be, as a share of the view's shorter side. */
const SLACK = 0.3;

/** Moves a Phaser camera by the world points that it should show. Its points are in canvas pixels. */
export class CameraRig {
  bounds: CameraBounds | undefined;
  readonly #camera: Camera;
  /** What rounding took off the last scroll. It counts for as long as nothing else scrolls the camera. */
  #rounding = { scroll: { x: 0, y: 0 }, lost: { x: 0, y: 0 } };

  constructor(camera: Camera, bounds: CameraBounds | undefined) {
    this.#camera = camera;
    this.bounds = bounds;
  }

  get middle(): Point {
    return middleOf(this.#camera);
  }

  /** The world at a point, were the scroll not rounded. So many small moves add up to the same as one large one. */
  worldAt(point: Point): Point {
    const { x, y } = transformPoint(inverse(cameraMatrix(this.#camera)), point);
    const lost = this.#lost();
    return { x: x + lost.x, y: y + lost.y };
  }

  directionToWorld(direction: Point): Point {
    return transformVector(inverse(cameraMatrix(this.#camera)), direction);
  }

  /** Scrolls so that `world` is at `point`, or as near as the bounds allow. */
  bring(world: Point, point: Point): void {
    const camera = this.#camera;
    const now = this.worldAt(point);
    const middle = this.worldAt(this.middle);
    let wanted = { x: middle.x + world.x - now.x, y: middle.y + world.y - now.y };
    const slack = SLACK * Math.min(camera.width / camera.zoomX, camera.height / camera.zoomY);
    if (this.bounds) wanted = keepInSight(this.bounds, wanted, slack);
    const lost = this.#lost();
    const drawn = drawnScroll(camera);
    this.#scrollTo(drawn.x + lost.x + wanted.x - middle.x, drawn.y + lost.y + wanted.y - middle.y);
  }

  #scrollTo(x: number, y: number): void {
    const camera = this.#camera;
    const exact = camera.useBounds ? { x: camera.clampX(x), y: camera.clampY(y) } : { x, y };
    const scroll = floorsScroll(camera) ? { x: Math.round(exact.x), y: Math.round(exact.y) } : exact;
    camera.setScroll(scroll.x + 0, scroll.y + 0);
    this.#rounding = { scroll, lost: { x: exact.x - scroll.x, y: exact.y - scroll.y } };
  }

  #lost(): Point {
    const { scrollX: x, scrollY: y } = this.#camera;
    return samePoint(this.#rounding.scroll, { x, y }) ? this.#rounding.lost : { x: 0, y: 0 };
  }
}
