import { pointBetween } from '../../geometry/polygon.js';
import { distanceBetween, type Point } from '../../geometry/space.js';
import type { PointerHub, Reader } from '../page/pointer-hub.js';
import type { Pointer, Surface } from '../page/surface.js';
import { Glide } from './glide.js';

/** One step of a camera gesture: the world under `from` should come under `to`, scaled and turned. */
export interface CameraMove {
  from: Point;
  to: Point;
  scale: number;
  /** Radians, clockwise. */
  turn: number;
  /** Whether the player means to look elsewhere. A pinch drifts a little without that. */
  isPan: boolean;
}

export interface PanZoomHost {
  /** Says where the camera shows, and what is in the way. */
  readonly surface: Surface;
  readonly inertia: boolean;
  readonly wheel: 'zoom' | 'pan';
  /** Whether the player may move the camera at all. */
  isOn(): boolean;
  /** Whether one finger or the main mouse button pans. Two fingers and other buttons always do. */
  dragPans(): boolean;
  /** A finger has landed, or the wheel has turned. */
  touch(): void;
  /** The points are in client coordinates. */
  move(move: CameraMove): void;
}

interface Finger {
  readonly press: Pointer;
  /** Where the camera last answered it. */
  last: Pointer;
  /** A finger on an object of the world may be dragging that, so it pans nothing alone. It can still pinch. */
  readonly isOnObject: boolean;
}

const PAN_THRESHOLD = 8;
/** Two fingers pan once their middle has moved this much farther than their spread has changed. */
const PINCH_DRIFT = 24;
/** By `deltaMode`: pixels, lines and pages. */
const WHEEL_PIXELS = [1, 16, 400];
const PIXELS_TO_DOUBLE = 500;
/** A trackpad's pinch comes as ctrl+wheel, at -100 × ln(scale). A step this large is a mouse wheel's notch. */
const LEAST_NOTCH = 80;

const angleOf = (a: Point, b: Point): number => Math.atan2(b.y - a.y, b.x - a.x);
const shift = (from: Point, to: Point): CameraMove => ({ from, to, scale: 1, turn: 0, isPan: true });

/** Reads drags, pinches, twists and the wheel as camera moves. */
export class PanZoom implements Reader {
  readonly #hub: PointerHub;
  readonly #host: PanZoomHost;
  readonly #fingers = new Map<number, Finger>();
  readonly #glide = new Glide();
  /** Whether the fingers that are down have passed the threshold. */
  #isMoving = false;
  #pinchStart: { readonly middle: Point; readonly spread: number } | undefined;
  #glidePointer: Pointer | undefined;

  constructor(hub: PointerHub, host: PanZoomHost) {
    this.#hub = hub;
    this.#host = host;
  }

  judge(press: Pointer): (() => void) | undefined {
    const target = this.#targetAt(press);
    if (target === 'hud') return undefined;
    return () => {
      if (this.#glide.isFast) this.#takeFromInputs(press.id);
      this.#glide.stop();
      this.#host.touch();
      this.#pinchStart = undefined;
      if (this.#fingers.size === 0) this.#isMoving = false;
      this.#fingers.set(press.id, { press, last: press, isOnObject: target === 'world' });
    };
  }

  move(pointer: Pointer): void {
    const finger = this.#fingers.get(pointer.id);
    if (!finger || !this.#checkOn(pointer)) return;
    const [first, second] = this.#fingers.values();
    if (!second) this.#pan(finger, pointer);
    else if (finger === first) this.#pinch(finger, pointer, second);
    else if (finger === second) this.#pinch(finger, pointer, first as Finger);
    else finger.last = pointer;
  }

  release(pointer: Pointer, isCancelled: boolean): void {
    const wasLast = this.#fingers.size === 1 && this.#fingers.has(pointer.id);
    this.#fingers.delete(pointer.id);
    if (!wasLast || isCancelled || !this.#host.inertia) return;
    this.#glidePointer = pointer;
    this.#glide.start(pointer.time);
  }

  /** Begins to read pointers and the wheel. Returns the function that stops. */
  listen(): () => void {
    const { element } = this.#host.surface;
    const onWheel = (event: Event) => this.#wheel(event as WheelEvent);
    const leaveHub = this.#hub.addCamera(this);
    // After the engine's own listener, which skips an event whose default has been prevented.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      element.removeEventListener('wheel', onWheel);
      leaveHub();
    };
  }

  #wheel(event: WheelEvent): void {
    const { deltaX, deltaY, deltaMode, ctrlKey } = event;
    const pointer = this.#hub.read(event);
    if (this.#targetAt(pointer) === 'hud') return;
    event.preventDefault();
    this.#glide.stop();
    this.#host.touch();
    const unit = WHEEL_PIXELS[deltaMode] ?? 1;
    if (!ctrlKey && this.#host.wheel === 'pan') {
      this.#host.move(shift(pointer, { x: pointer.x - deltaX * unit, y: pointer.y - deltaY * unit }));
      return;
    }
    const isPinch = ctrlKey && unit === 1 && Math.abs(deltaY) < LEAST_NOTCH;
    const scale = isPinch ? Math.exp(-deltaY / 100) : 2 ** ((-deltaY * unit) / PIXELS_TO_DOUBLE);
    this.#host.move({ ...shift(pointer, pointer), scale, isPan: false });
  }

  tick(now: number): boolean {
    const from = this.#glidePointer;
    if (!from || !this.#glide.isMoving || !this.#checkOn(from)) return false;
    const { x, y } = this.#glide.advance(now);
    this.#host.move(shift(from, { x: from.x + x, y: from.y + y }));
    return this.#glide.isMoving;
  }

  interrupt(): void {
    this.#fingers.clear();
    this.stopGliding();
  }

  stopGliding(): void {
    this.#glide.stop();
  }

  /** What a pointer is on. All that is not this camera's counts as `'hud'`. */
  #targetAt(pointer: Pointer): 'board' | 'world' | 'hud' {
    if (!this.#host.isOn() || this.#host.surface.state(pointer.type) !== 'on') return 'hud';
    const view = this.#hub.view(this.#host.surface);
    return view.shows(pointer) ? (view.blockerAt(pointer) ?? 'board') : 'hud';
  }

  /** Lets go of everything if the game's input has been switched off. */
  #checkOn(pointer: Pointer): boolean {
    const isOn = this.#host.surface.state(pointer.type) === 'on';
    if (!isOn) this.interrupt();
    return isOn;
  }

  #isKeptByInput(pointerId: number): boolean {
    return this.#hub.inputs.some((input) => input.keepsFromCamera(pointerId));
  }

  #takeFromInputs(pointerId: number): void {
    for (const input of this.#hub.inputs) input.surrender(pointerId);
  }

  #pan(finger: Finger, pointer: Pointer): void {
    const isOtherButton = pointer.buttons > 1;
    // Until the game has had its `dragstart`, the way from the press is kept, so that none is lost.
    const isWaiting = this.#isKeptByInput(pointer.id) && !this.#isMoving;
    if (isWaiting || !this.#isUnderWay(finger, pointer)) return;
    const from = finger.last;
    finger.last = pointer;
    const isOurs = !finger.isOnObject && !this.#isKeptByInput(pointer.id);
    if (!isOurs || !(this.#host.dragPans() || isOtherButton)) return;
    this.#glide.record(pointer);
    this.#host.move(shift(from, pointer));
  }

  #pinch(finger: Finger, pointer: Pointer, other: Finger): void {
    // With one finger on an object, the other may still be a tap, or be carrying a piece.
    const isInDoubt = finger.isOnObject || other.isOnObject;
    if (isInDoubt && !this.#isUnderWay(finger, pointer)) return;
    this.#isMoving = true;
    this.#glide.stop();
    for (const id of this.#fingers.keys()) this.#takeFromInputs(id);
    const from = finger.last;
    const pivot = other.last;
    finger.last = pointer;
    const before = distanceBetween(pivot, from);
    const after = distanceBetween(pivot, pointer);
    if (before === 0 || after === 0) return;
    const [middleBefore, middle] = [pointBetween(pivot, from, 0.5), pointBetween(pivot, pointer, 0.5)];
    this.#pinchStart ??= { middle: middleBefore, spread: before };
    const drift =
      distanceBetween(this.#pinchStart.middle, middle) - Math.abs(after - this.#pinchStart.spread);
    this.#host.move({
      from: middleBefore,
      to: middle,
      isPan: drift > PINCH_DRIFT,
      scale: after / before,
      turn: angleOf(pivot, pointer) - angleOf(pivot, from),
    });
  }

  /** A tap must not nudge the camera. */
  #isUnderWay(finger: Finger, pointer: Pointer): boolean {
    if (distanceBetween(finger.press, pointer) > PAN_THRESHOLD) this.#isMoving = true;
    return this.#isMoving;
  }
}
