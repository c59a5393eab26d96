type StyledElement = Element & ElementCSSInlineStyle;

/** The `touch-action` that each element had, and who is holding it at `none`. */
const holds = new WeakMap<Element, { touchAction: string; holders: Set<PageHabits> }>();

/**
 * Keeps the browser from taking a board's gestures for its own: scrolling, a menu on a long press,
 * dragging an image out, and selecting text. A box that scrolls goes on scrolling under a finger
 * unless the game listens for drags.
 */
export class PageHabits {
  readonly #element: StyledElement;
  readonly #scrolls: boolean;
  readonly #stopper = new AbortController();

  constructor(element: Element) {
    this.#element = element as StyledElement;
    this.#scrolls = /auto|scroll/.test(getComputedStyle(element).overflow);
    this.#prevent('contextmenu', (event) => (event as PointerEvent).pointerType === 'touch');
    // `touch-action` does not apply to an element with no box: an inline one, or one within an SVG.
    this.#prevent('touchmove', () => holds.has(element) && element.clientWidth === 0);
    this.#prevent('dragstart', (event) => !isWithin(event, '[draggable="true"]'));
    this.#prevent('selectstart', (event) => !isWithin(event, 'input, textarea, [contenteditable]'));
    this.wantDrags(false);
  }

  wantDrags(isWanted: boolean): void {
    if (this.#stopper.signal.aborted) return;
    if (isWanted || !this.#scrolls) this.#holdTouches();
    else this.#releaseTouches();
  }

  end(): void {
    this.#stopper.abort();
    this.#releaseTouches();
  }

  #prevent(type: string, applies: (event: Event) => boolean): void {
    const listener = (event: Event) => {
      if (event.cancelable && applies(event)) event.preventDefault();
    };
    this.#element.addEventListener(type, listener, { passive: false, signal: this.#stopper.signal });
  }

  #holdTouches(): void {
    const { style } = this.#element;
    const hold = holds.get(this.#element) ?? { touchAction: style.touchAction, holders: new Set() };
    hold.holders.add(this);
    holds.set(this.#element, hold);
    style.touchAction = 'none';
  }

  #releaseTouches(): void {
    const hold = holds.get(this.#element);
    hold?.holders.delete(this);
    if (!hold || hold.holders.size > 0) return;
    this.#element.style.touchAction = hold.touchAction;
    holds.delete(this.#element);
  }
}

const isWithin = (event: Event, selector: string): boolean =>
  event.composedPath().some((node: EventTarget & Partial<Element>) => node.matches?.(selector));
