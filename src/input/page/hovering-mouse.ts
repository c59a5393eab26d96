import { type Pointer, pointerAt, type Surface } from './surface.js';

/** Milliseconds for which a mouse is taken to have stood still while nothing listened, as between two React effects. */
const LONGEST_GAP = 1000;

/** Where the mouse was when the last input on an element ended. */
const lastSeen = new WeakMap<Element, { readonly pointer: Pointer; readonly until: number }>();

/** The mouse or pen over an element. A mouse that stands still sends no event, so at first it has to be looked for. */
export class HoveringMouse {
  readonly #element: Element;
  #isKnown = false;
  #pointer: Pointer | undefined;

  constructor(element: Element) {
    this.#element = element;
  }

  /** Whether it has been seen over the element, and has not left. */
  get isOver(): boolean {
    return this.#pointer !== undefined;
  }

  /** With no pointer, it has left the element. */
  set(pointer: Pointer | undefined): void {
    this.#pointer = pointer;
    this.#isKnown = true;
  }

  get(surface: Surface): Pointer | undefined {
    if (!this.#isKnown) this.set(this.#element.matches(':hover') ? this.#recall(surface) : undefined);
    return this.#pointer;
  }

  /** Leaves its place for the element's next input. */
  remember(): void {
    if (this.#pointer) lastSeen.set(this.#element, { pointer: this.#pointer, until: performance.now() });
  }

  #recall(surface: Surface): Pointer | undefined {
    const byEngine = surface.lastMouse?.();
    if (byEngine) return pointerAt(byEngine, 'mouse');
    const seen = lastSeen.get(this.#element);
    return seen && performance.now() - seen.until <= LONGEST_GAP ? seen.pointer : undefined;
  }
}
