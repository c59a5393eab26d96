import { refuse } from '../../errors.js';
import { inverse, type Matrix, transformRect, transformVector } from '../../geometry/matrix.js';
import { middleOf } from '../../geometry/polygon.js';
import { distanceBetween, type Point, type Rect } from '../../geometry/space.js';
import {
  type CameraBounds,
  type Clamp,
  checkBounds,
  clampView,
  hasEdges,
  keepInSight,
  rectOf,
} from './camera-bounds.js';
import { type CameraRig, toWholePixels } from './camera-rig.js';
import type { CameraOptions } from './camera-types.js';
import { leastZoomOf, readZoomLimits, type ZoomLimits, zoomTo } from './zoom-limits.js';

/** How far from a board the middle of the view may be, as a share of the view's shorter side. */
const SLACK = 0.3;
/** A view that is off by less than this many pixels, or a zoom by less than this share, is left alone. */
const NEGLIGIBLE = 1e-6;

/** The view when it was last looked at. */
interface Seen {
  readonly viewport: Rect;
  readonly pose: readonly number[];
  readonly toWorld: Matrix;
  readonly centre: Point;
  readonly leastZoom: number;
}

/** What a resize keeps: the engine's own view until something moves that, and then the middle or what has been fitted. */
type Kept = { type: 'nothing' } | { type: 'middle' } | { type: 'fit'; bounds: CameraBounds; margin: number };

/** Every move of a camera goes through this, which keeps it within its limits and in place through a resize. */
export class Framing {
  readonly #rig: CameraRig;
  readonly #clamp: Clamp;
  readonly #zoomLimits: ZoomLimits;
  #bounds: CameraBounds | undefined;
  #kept: Kept = { type: 'nothing' };
  #seen: Seen;

  constructor(rig: CameraRig, options: CameraOptions) {
    const clamp = options.clamp ?? false;
    if (![true, false, 'x', 'y'].includes(clamp)) refuse('clamp', clamp, 'true, false, "x" or "y"');
    this.#rig = rig;
    this.#clamp = clamp;
    this.#bounds = this.#checked(options.bounds);
    this.#zoomLimits = readZoomLimits(options);
    if (this.hasPicture) {
      this.#holdLeastZoom(0);
      this.#holdClamp();
    }
    this.#seen = this.#look();
  }

  get bounds(): CameraBounds | undefined {
    return this.#checked(this.#bounds);
  }

  set bounds(next: CameraBounds | undefined) {
    this.#bounds = this.#checked(next);
    if (!this.hasPicture) return;
    this.#holdLeastZoom(0);
    this.#scrollTo(this.allowed(this.centre));
  }

  /** False at a zoom of 0, and once the engine has destroyed the camera. It cannot be aimed then. */
  get hasPicture(): boolean {
    if (this.#rig.isDestroyed) return false;
    const { x, y } = this.centre;
    return Number.isFinite(x + y);
  }

  /** Of the viewport, in the picture. */
  get middle(): Point {
    return middleOf(this.#rig.viewport);
  }

  /** The world at the middle. */
  get centre(): Point {
    return this.#rig.worldAt(this.middle);
  }

  /** From the picture to the world. With no picture, it is that of the last one. */
  get toWorld(): Matrix {
    return this.hasPicture ? inverse(this.#rig.matrix()) : this.#seen.toWorld;
  }

  visibleRect(): Rect {
    return transformRect(this.toWorld, this.#rig.isDestroyed ? this.#seen.viewport : this.#rig.viewport);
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

  /** Zooms and turns, and may leave any part of the world in the middle. */
  zoomAndTurn(scale: number, turn: number): void {
    const rig = this.#rig;
    const { zoom } = rig;
    const least = this.#leastZoom();
    // `fit` or the game may have gone past a limit; never jump back to it.
    const lowest = Math.min(least, zoom);
    const highest = Math.max(this.#zoomLimits.maxZoom, zoom);
    this.#kept = { type: 'middle' };
    rig.setZoom(Math.max(lowest, Math.min(highest, zoom * scale)));
    rig.turnBy(turn);
    this.#holdLeastZoom(least);
  }

  /** Refuses what cannot be fitted, and copies a rectangle. */
  checkFit(bounds: CameraBounds, margin: number): CameraBounds {
    const name = 'The area to fit';
    if (!hasEdges(bounds)) refuse(name, bounds, 'a board or a rectangle, since a layout is endless');
    if (typeof margin !== 'number' || !(margin >= 0 && margin <= 1))
      refuse('margin', margin, 'a share of the view from 0 to 1, such as 0.05');
    return checkBounds(name, bounds, this.#clamp);
  }

  fit(bounds: CameraBounds, margin: number): void {
    const rig = this.#rig;
    const rect = rectOf(bounds);
    if (!rect) return;
    if (rig.zoom === 0) rig.setZoom(1);
    const before = this.centre;
    const zoom = zoomTo('fit', rect, rig);
    if (zoom && margin < 1) rig.setZoom(zoom * (1 - margin));
    const { x, y } = middleOf(rect);
    // Along an endless side, the view stays where it is.
    this.bring({ x: Number.isFinite(x) ? x : before.x, y: Number.isFinite(y) ? y : before.y });
    this.#kept = { type: 'fit', bounds, margin };
  }

  /** Answers what others have done since it last looked: a resize, a move by the game, or a change of the board. Returns `hasPicture`. */
  catchUp(): boolean {
    if (!this.hasPicture) return false;
    const [before, now] = [this.#seen, this.#look()];
    const isResized =
      now.viewport.width !== before.viewport.width || now.viewport.height !== before.viewport.height;
    const kept = this.#kept;
    if (now.pose.some((value, i) => value !== before.pose[i])) this.#kept = { type: 'middle' };
    else if (isResized && kept.type === 'fit') this.fit(kept.bounds, kept.margin);
    else if (isResized && kept.type === 'middle') this.bring(before.centre);
    this.#holdLeastZoom(before.leastZoom);
    this.#holdClamp();
    this.#seen = this.#look();
    return true;
  }

  #checked(bounds: CameraBounds | undefined): CameraBounds | undefined {
    return bounds === undefined ? undefined : checkBounds('bounds', bounds, this.#clamp);
  }

  #leastZoom(): number {
    return leastZoomOf(this.#zoomLimits, this.#bounds, this.#rig);
  }

  /** A `minZoom` of `'fit'` or `'fill'` moves with the view and the bounds. When it rises, it takes the zoom along. */
  #holdLeastZoom(before: number): void {
    if (typeof this.#zoomLimits.minZoom === 'number' || this.#kept.type === 'fit') return;
    const least = this.#leastZoom();
    if (least <= before * (1 + NEGLIGIBLE) || least <= this.#rig.zoom) return;
    const { centre } = this;
    this.#rig.setZoom(least);
    this.#scrollTo(centre);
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
    // Bounds that are endless, or a view with no size, can leave no centre.
    if (Number.isFinite(shift.x + shift.y)) this.#rig.scrollBy(shift);
  }

  #look(): Seen {
    const rig = this.#rig;
    // A game that starts at a zoom of 0 is about to zoom in by itself, which `minZoom` must not cut short.
    const leastZoom = rig.zoom === 0 ? Infinity : this.#leastZoom();
    return {
      viewport: rig.viewport,
      pose: rig.pose(),
      toWorld: inverse(rig.matrix()),
      centre: this.centre,
      leastZoom,
    };
  }
}
