import { distanceBetween, type Point } from '../../geometry/space.js';
import type { Pointer, Surface } from './surface.js';

/** After a finger lifts, the browser sends these to whatever is under it by then. */
const ECHOES = ['mousedown', 'mouseup', 'click', 'auxclick', 'contextmenu'];
/** Milliseconds within which they come, if they do. */
const ECHO_TIME = 700;
/** CSS pixels within which an engine's event is taken for the same touch. */
const SAME_PLACE = 24;

export const isSamePlace = (a: Point, b: Point): boolean => distanceBetween(a, b) <= SAME_PLACE;

/**
 * Keeps a touch from whatever the board's handlers open under it, in the page and in the engine.
 * It is made just before a handler runs and ends by itself, since that handler may destroy the input.
 */
export class TouchGuard {
  readonly #pointer: Pointer;
  readonly #element: Element;
  readonly #window: Window;
  readonly #stopper = new AbortController();
  readonly #endShield: (() => void) | undefined;
  #isLifted = false;

  constructor(surface: Surface, pointer: Pointer, picture: Point, isLifted: boolean) {
    this.#pointer = pointer;
    this.#element = surface.element;
    this.#window = surface.element.ownerDocument.defaultView as Window;
    this.#endShield = surface.shield?.({ pointerId: pointer.id, screen: pointer, picture });
    for (const type of ECHOES) this.#listen(type, (event) => this.#onEcho(event));
    this.#listen('pointerdown', (event) => {
      const isNewTouch = this.#isLifted || (event.isPrimary && event.timeStamp !== pointer.time);
      if (isNewTouch) this.end();
    });
    for (const type of ['pointerup', 'pointercancel']) {
      this.#listen(type, (event) => {
        if (event.pointerId === pointer.id) this.#onLift();
      });
    }
    if (isLifted) this.#onLift();
    else if (pointer.type !== 'touch') this.#captureOnceCovered();
  }

  get isActive(): boolean {
    return !this.#stopper.signal.aborted;
  }

  end(): void {
    if (!this.isActive) return;
    this.#stopper.abort();
    this.#endShield?.();
  }

  #listen(type: string, handle: (event: PointerEvent) => void): void {
    this.#window.addEventListener(type, handle as EventListener, {
      capture: true,
      signal: this.#stopper.signal,
    });
  }

  #onLift(): void {
    this.#isLifted = true;
    this.#window.setTimeout(() => this.end(), this.#pointer.type === 'mouse' ? 0 : ECHO_TIME);
  }

  #onEcho(event: MouseEvent): void {
    const [target] = event.composedPath();
    const isFromKeyboard = event.type === 'click' && event.detail === 0;
    if (!event.isTrusted || isFromKeyboard || !isSamePlace(event, this.#pointer)) return;
    // A mouse's own release must reach the engine's listeners on the window.
    const isRelease = event.type === 'mouseup' && this.#pointer.type !== 'touch';
    const isNewTarget = !!target && !this.#pointer.path.includes(target);
    if (isNewTarget && !isRelease) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    if (event.type === 'click' && this.#isLifted) this.end();
  }

  /** A finger's events stay with the element that it pressed. A mouse's do only if that captures them. */
  #captureOnceCovered(): void {
    const [pressed] = this.#pointer.path as Element[];
    const holder = pressed?.isConnected ? pressed : this.#element;
    const captureIfCovered = () => {
      if (this.#isLifted || !this.isActive || !holder.isConnected) return;
      const root = holder.getRootNode() as Document | ShadowRoot;
      if (root.elementFromPoint(this.#pointer.x, this.#pointer.y) === holder) return;
      try {
        holder.setPointerCapture(this.#pointer.id);
      } catch {
        // The event was made by a script, and has no pointer to capture.
      }
    };
    // Once the handlers have run, and again once a framework has had time to draw.
    queueMicrotask(captureIfCovered);
    this.#window.requestAnimationFrame(captureIfCovered);
  }
}
