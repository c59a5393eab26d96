import { refuse } from '../../errors.js';
import { inverse, transformRect, transformVector } from '../../geometry/matrix.js';
import { middleOf } from '../../geometry/polygon.js';
import { distanceBetween, type Point, type Rect } from '../../geometry/space.js';
import { type CameraBounds, type Clamp, checkBounds, clampView, keepInSight } from './camera-bounds.js';
import { type CameraRig, toWholePixels } from './camera-rig.js';

/** How far from a board the middle of the view may be, as a share of the view's shorter side. */
const SLACK = 0.3;
/** A view that is off by less than this many pixels is left alone. */
const NEGLIGIBLE = 1e-6;

/** The view when it was last looked at. */
interface Seen {
  readonly viewport: Rect;
  readonly pose: readonly number[];
  readonly centre: Point;
}

/** What a resize keeps: the engine's own view until something moves that, and then the middle or a fitted rectangle. */
type Kept = { type: 'nothing' } | { type: 'middle' } | { type: 'fit'; rect: Rect; margin: number };

/** Every move of a camera goes through this, which keeps it within its bounds and in place through a resize. */
export class Framing {
  readonly #rig: CameraRig;
  readonly #clamp: Clamp;
  #bounds: CameraBounds | undefined;
  #kept: Kept = { type: 'nothing' };
  #seen: Seen;

  constructor(rig: CameraRig, bounds: CameraBounds | undefined, clamp: Clamp) {
    if (![true, false, 'x', 'y'].includes(clamp)) refuse('clamp', clamp, 'true, false, "x" or "y"');
    this.#rig = rig;
    this.#clamp = clamp;
    this.#bounds = checkBounds(bounds, clamp);
    this.#holdClamp();
    this.#seen = this.#look();
  }

  get bounds(): CameraBounds | undefined {
    return checkBounds(this.#bounds, this.#clamp);
  }

  set bounds(next: CameraBounds | undefined) {
    this.#bounds = checkBounds(next, this.#clamp);
    this.#scrollTo(this.allowed(this.centre));
  }

  /** Of the viewport, in the picture. */
  get middle(): Point {
    return middleOf(this.#rig.viewport);
  }

  /** The world at the middle. */
  get centre(): Point {
    return this.#rig.worldAt(this.middle);
  }

  visibleRect(): Rect {
    return transformRect(inverse(this.#rig.matrix()), this.#rig.viewport);
  }

  /** The nearest centre that the bounds allow. */
  allowed(centre: Point): Point {
    const [bounds, clamp] = [this.#bounds, this.#clamp];
    if (!bounds) return centre;
    const { a, b, c, d } = this.#rig.matrix();
    const { width, height } = this.#rig.viewport;
    const slack = SLACK * Math.min(width / Math.hypot(a, b), height / Math.hypot(c, d));
    const inSight = typeof clamp === 'string' ? centre : keepInSight(bounds, centre, slack);
    return clamp ? clampView(bounds, clamp, inSight, this.visibleRect()) : inSight;
  }

  /** Scrolls so that `world` is at a point of the picture, or as near as the bounds allow. */
  bring(world: Point, point = this.middle): void {
    const [now, { x, y }] = [this.#rig.worldAt(point), this.centre];
    this.#scrollTo(this.allowed({ x: x + world.x - now.x, y: y + world.y - now.y }));
    this.#kept = { type: 'middle' };
    this.#seen = this.#look();
  }

  /** `bring`, and then the least shift that puts the world's origin on a whole pixel, where the engine has those. */
  bringToWholePixels(world: Point, nudge: Point = { x: 0, y: 0 }): void {
    this.bring(world);
    const { pixelSize } = this.#rig;
    if (!pixelSize) return;
    const matrix = this.#rig.matrix();
    const { x, y } = transformVector(inverse(matrix), { x: matrix.e, y: matrix.f });
    this.#rig.scrollBy({
      x: x - toWholePixels(x, pixelSize) + nudge.x,
      y: y - toWholePixels(y, pixelSize) + nudge.y,
    });
    this.#seen = this.#look();
  }

  fit(rect: Rect, margin: number): void {
    this.#rig.zoomToFit(rect, 1 - margin);
    this.bring(middleOf(rect));
    this.#kept = { type: 'fit', rect, margin };
  }

  /** Answers what others have done since it last looked: a resize, a move by the game, or a change of the board. */
  catchUp(): void {
    const [before, now] = [this.#seen, this.#look()];
    const isResized =
      now.viewport.width !== before.viewport.width || now.viewport.height !== before.viewport.height;
    const kept = this.#kept;
    if (now.pose.some((value, i) => value !== before.pose[i])) this.#kept = { type: 'middle' };
    else if (isResized && kept.type === 'fit') this.fit(kept.rect, kept.margin);
    else if (isResized && kept.type === 'middle') this.bring(before.centre);
    this.#holdClamp();
    this.#seen = this.#look();
  }

  #holdClamp(): void {
    if (!this.#bounds || !this.#clamp || this.#rig.ownMotion?.()) return;
    const { centre } = this;
    const allowed = clampView(this.#bounds, this.#clamp, centre, this.visibleRect());
    if (distanceBetween(centre, allowed) * this.#rig.zoom > NEGLIGIBLE) this.#scrollTo(allowed);
  }

  #scrollTo({ x, y }: Point): void {
    const { centre } = this;
    const shift = { x: x - centre.x, y: y - centre.y };
    // A viewport or a zoom of 0 has no centre.
    if (Number.isFinite(shift.x + shift.y)) this.#rig.scrollBy(shift);
  }

  #look(): Seen {
    return { viewport: this.#rig.viewport, pose: this.#rig.pose(), centre: this.centre };
  }
}
