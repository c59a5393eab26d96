import { checkOptions, refuse } from '../../errors.js';
import { checkDistance, checkPoint, type Point } from '../../geometry/space.js';
import { type CameraRig, type Sighting, toWholePixels } from './camera-rig.js';
import type { FollowOptions } from './camera-types.js';
import type { Framing } from './framing.js';

/** A dead zone takes at most this share of the view, so that no zoom lets the target out of sight. */
const LARGEST_DEAD_ZONE = 0.8;

/** One frame of following, in the world. */
interface Aim {
  /** The middle of the dead zone, which the target pushes along. */
  readonly anchor: Point;
  /** Where the view would be without smoothing. */
  readonly goal: Point;
  readonly centre: Point;
  /** The centre on whole pixels. */
  readonly shown: Point;
}

const byAxis = (along: (axis: 'x' | 'y') => number): Point => ({ x: along('x'), y: along('y') });

export function checkDuration(name: string, milliseconds: number): number {
  const isTime = Number.isFinite(milliseconds) && milliseconds >= 0;
  return isTime ? milliseconds : refuse(name, milliseconds, 'a finite number of milliseconds, 0 or more');
}

/** Reads no position, since a destroyed Pixi object throws at that. */
export function checkTarget(name: string, target: Point): void {
  if (!('x' in Object(target)))
    refuse(name, target, 'a sprite, or anything with x and y, such as grid.cellToWorld(cell)');
}

/** Keeps a camera on a target. */
export class Following {
  readonly target: Point;
  readonly #rig: CameraRig;
  readonly #framing: Framing;
  readonly #smoothing: number;
  readonly #deadZone: Point;
  readonly #offset: Point;
  #last: Aim | undefined;

  constructor(rig: CameraRig, framing: Framing, target: Point, options: FollowOptions) {
    checkOptions(options, '{ smoothing: 150 }');
    const { smoothing = 0, deadZone = { width: 0, height: 0 }, offset } = options;
    checkTarget('target', target);
    const place = rig.locate(target)?.exact;
    if (place) checkPoint('target', place);
    this.target = target;
    this.#rig = rig;
    this.#framing = framing;
    this.#smoothing = checkDuration('smoothing', smoothing);
    this.#deadZone = {
      x: checkDistance('deadZone.width', deadZone?.width),
      y: checkDistance('deadZone.height', deadZone?.height),
    };
    this.#offset = checkPoint('offset', { x: offset?.x ?? 0, y: offset?.y ?? 0 });
  }

  /** Lets something else have the camera for a frame. It goes on from wherever that leaves it. */
  wait(): void {
    this.#last = undefined;
  }

  /** Returns whether the target is still there. */
  advance(milliseconds: number): boolean {
    const sighting = this.#rig.locate(this.target);
    if (!sighting) return false;
    if (!Number.isFinite(sighting.exact.x + sighting.exact.y)) return true;
    const from = this.#last?.centre ?? this.#framing.centre;
    const anchor = this.#pushAnchor(this.#last?.anchor ?? from, sighting.exact);
    const goal = this.#framing.allowed(anchor);
    const centre = this.#smoothed(from, goal, milliseconds);
    this.#last = { anchor, goal, centre, shown: this.#onWholePixels(centre, sighting) };
    this.#framing.bringToWholePixels(this.#last.shown, sighting.nudge);
    return true;
  }

  #pushAnchor(anchor: Point, place: Point): Point {
    const { width, height } = this.#framing.visibleRect();
    const viewSize = { x: width, y: height };
    return byAxis((axis) => {
      const wanted = place[axis] + this.#offset[axis];
      const play = Math.min(this.#deadZone[axis], LARGEST_DEAD_ZONE * viewSize[axis]) / 2;
      return Math.max(wanted - play, Math.min(wanted + play, anchor[axis]));
    });
  }

  /**
   * The view closes in on its goal at a rate that follows their distance. This is the exact solution for a goal
   * that has moved steadily since the last frame, so it is the same however the time is cut into frames.
   */
  #smoothed(from: Point, goal: Point, milliseconds: number): Point {
    if (this.#smoothing === 0) return goal;
    const lastGoal = this.#last?.goal ?? goal;
    const periods = milliseconds / this.#smoothing;
    const lagLeft = Math.exp(-periods);
    const moveLeft = periods > 0 ? -Math.expm1(-periods) / periods : 1;
    return byAxis(
      (axis) =>
        goal[axis] - lagLeft * (lastGoal[axis] - from[axis]) - moveLeft * (goal[axis] - lastGoal[axis]),
    );
  }

  /**
   * To round the centre by itself would make the target flicker between two pixels, so its distance from the
   * target is rounded. That must never take the picture against the way that the view is going.
   */
  #onWholePixels(centre: Point, { exact, drawn }: Sighting): Point {
    const { pixelSize } = this.#rig;
    const last = this.#last;
    if (!pixelSize) return centre;
    return byAxis((axis) => {
      const rounded = drawn[axis] + toWholePixels(centre[axis] - exact[axis], pixelSize);
      if (!last || Math.abs(last.shown[axis] - centre[axis]) > pixelSize) return rounded;
      const isWithTheView = (rounded - last.shown[axis]) * (centre[axis] - last.centre[axis]) > 0;
      return isWithTheView ? rounded : last.shown[axis];
    });
  }
}
