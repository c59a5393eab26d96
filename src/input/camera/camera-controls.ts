import { checkOptions, refuse } from '../../errors.js';
import { transformPoint, transformVector } from '../../geometry/matrix.js';
import { checkPoint, checkSize, type Point } from '../../geometry/space.js';
import { drivenCameras, overhangOf } from '../page/driven-cameras.js';
import { PointerHub } from '../page/pointer-hub.js';
import type { Surface } from '../page/surface.js';
import type { CameraRig } from './camera-rig.js';
import type { CameraControls, CameraOptions } from './camera-types.js';
import { Flight } from './flight.js';
import { checkDuration, checkTarget, Following } from './following.js';
import { Framing } from './framing.js';
import { PanZoom } from './pan-zoom.js';

/** The engine's time. Each method returns the function that calls it off. */
export interface CameraClock {
  /** Tells of the time that passes. A paused scene has none, though it is still drawn. */
  onTick(count: (milliseconds: number) => void): () => void;
  /** Calls `aim` once the game has moved things and before any map is drawn. A frame may have several renders. */
  onDraw(aim: () => void): () => void;
  /** Calls `destroy` when the scene or the app ends. */
  onEnd(destroy: () => void): () => void;
}

/** How far from the middle `reveal` lets a point be, as a share of the view. */
const REVEALED = 0.47;

const prefersReducedMotion = ({ ownerDocument: { defaultView } }: Element): boolean =>
  defaultView?.matchMedia?.('(prefers-reduced-motion: reduce)').matches ?? false;

const checkGestures = (gestures: boolean): boolean =>
  typeof gestures === 'boolean' ? gestures : refuse('gestures', gestures, 'true or false');

/** Pan, zoom and follow for any engine. */
export function cameraControls(
  rig: CameraRig,
  surface: Surface,
  options: CameraOptions,
  clock: CameraClock,
): CameraControls {
  const { twist = false, inertia = false, wheel = 'zoom' } = options;
  if (wheel !== 'zoom' && wheel !== 'pan') refuse('wheel', wheel, '"zoom" or "pan"');
  let hearsGestures = checkGestures(options.gestures ?? true);
  const framing = new Framing(rig, options);
  const hub = PointerHub.of(surface.element);
  const carried = new Set<unknown>();
  /** What moves the camera by itself. There is only ever one, and the latest wins. */
  let motion: Following | Flight | undefined;
  /** The milliseconds since the camera was last aimed. */
  let elapsed = 0;

  const isTargetCarried = () =>
    [...carried].some((piece) => motion instanceof Following && rig.isPartOf(motion.target, piece));

  function stopMotion(): void {
    if (motion instanceof Flight) motion.stop();
    motion = undefined;
  }

  function startMotion(next: Following | Flight): void {
    framing.catchUp();
    takeOver();
    motion = next;
    advance(0);
  }

  function advance(milliseconds: number): void {
    const ownMotion = rig.ownMotion?.();
    const isWaiting = ownMotion === 'pan' || isTargetCarried();
    if (motion instanceof Following && isWaiting) motion.wait();
    else if (ownMotion) stopMotion();
    else if (framing.hasPicture && !motion?.advance(milliseconds)) stopMotion();
  }

  /** The game is about to say where the camera looks. */
  function takeOver(): void {
    gestures.stopGliding();
    stopMotion();
    rig.stopOwnMotion?.('scroll');
  }

  /** The player is about to scroll. Under a carried target, that is only for the while. */
  function yieldToPlayer(): void {
    if (!isTargetCarried()) stopMotion();
  }

  /** Brings the world at one point of the picture to another, scaled and turned. Following keeps the middle where it is. */
  function change(from: Point, to: Point, scale: number, turn: number): void {
    if (!framing.catchUp()) return;
    const isFollowing = motion instanceof Following && !isTargetCarried();
    const held = isFollowing ? framing.centre : rig.worldAt(from);
    framing.zoomAndTurn(scale, turn);
    framing.bring(held, isFollowing ? framing.middle : to);
  }

  function changeAboutMiddle(kind: 'zoom' | 'turn', scale: number, turn: number): void {
    if (!framing.hasPicture) return;
    rig.stopOwnMotion?.(kind);
    change(framing.middle, framing.middle, scale, turn);
  }

  const gestures = new PanZoom(hub, {
    surface,
    inertia,
    wheel,
    isOn: () => hearsGestures,
    dragPans: () => controls.dragPans,
    touch() {
      if (motion instanceof Flight) stopMotion();
    },
    move({ from, to, scale, turn, isPan }) {
      if (isPan) yieldToPlayer();
      const view = hub.view(surface);
      change(view.toPicture(from), view.toPicture(to), scale, twist ? turn : 0);
    },
  });

  const controls: CameraControls = {
    dragPans: true,
    get gestures() {
      return hearsGestures;
    },
    set gestures(next) {
      hearsGestures = checkGestures(next);
      if (!next) gestures.interrupt();
    },
    get bounds() {
      return framing.bounds;
    },
    set bounds(next) {
      framing.bounds = next;
      gestures.stopGliding();
    },
    follow(target, followOptions = {}) {
      if (target === undefined || target === null) {
        if (motion instanceof Following) stopMotion();
        return;
      }
      if (rig.isDestroyed) return;
      const following = new Following(rig, framing, target, followOptions);
      if (stops.length > 0) startMotion(following);
    },
    centerOn(point, flightOptions = {}) {
      checkOptions(flightOptions, '{ duration: 400 }');
      checkTarget('point', point);
      const to = checkPoint('point', point);
      const duration = checkDuration('duration', flightOptions.duration ?? 0);
      if (stops.length === 0 || rig.isDestroyed) return Promise.resolve('stopped');
      const flight = new Flight(framing, to, prefersReducedMotion(surface.element) ? 0 : duration);
      startMotion(flight);
      return flight.result;
    },
    fit(given, margin = 0.05) {
      const bounds = framing.checkFit(given, margin);
      if (rig.isDestroyed) return;
      takeOver();
      rig.stopOwnMotion?.('zoom');
      framing.fit(bounds, margin);
    },
    reveal(given) {
      checkTarget('point', given);
      const point = checkPoint('point', given);
      if (!framing.catchUp()) return;
      const { x, y } = transformPoint(rig.matrix(), point);
      const [{ width, height }, { middle }] = [rig.viewport, framing];
      if (Math.max(Math.abs(x - middle.x) / width, Math.abs(y - middle.y) / height) <= REVEALED) return;
      takeOver();
      framing.bring(point);
    },
    zoomBy: (factor) => changeAboutMiddle('zoom', checkSize('factor', factor), 0),
    turnBy(angle) {
      if (!Number.isFinite(angle)) refuse('angle', angle, 'a finite number');
      changeAboutMiddle('turn', 1, angle);
    },
    visibleRect: () => framing.visibleRect(),
    directionToWorld: (direction) => transformVector(framing.toWorld, checkPoint('direction', direction)),
    destroy() {
      gestures.interrupt();
      stopMotion();
      for (const stop of stops.splice(0)) stop();
    },
  };
  drivenCameras.set(rig.camera, {
    pan(from, to) {
      if (!framing.catchUp()) return;
      yieldToPlayer();
      framing.bring(rig.worldAt(from), to);
    },
    show(rect) {
      const { x, y } = overhangOf(rect, rig.viewport);
      if ((x === 0 && y === 0) || !framing.catchUp()) return;
      gestures.stopGliding();
      yieldToPlayer();
      framing.bring(rig.worldAt({ x: framing.middle.x + x, y: framing.middle.y + y }));
    },
    waitFor(piece) {
      carried.add(piece);
      return () => carried.delete(piece);
    },
  });
  const stops = [
    gestures.listen(),
    clock.onTick((milliseconds) => {
      elapsed += milliseconds;
    }),
    clock.onDraw(() => {
      framing.catchUp();
      if (rig.isDestroyed) controls.destroy();
      else advance(elapsed);
      elapsed = 0;
    }),
    clock.onEnd(controls.destroy),
    () => drivenCameras.delete(rig.camera),
  ];
  return controls;
}
