import { borrowSetting, type Setting } from './borrowed-setting.js';

type StyledElement = Element & ElementCSSInlineStyle;

const touchActionOf = (element: StyledElement): Setting => ({
  name: 'touch-action',
  read: () => (element.hasAttribute('style') ? element.style.touchAction : null),
  write(value) {
    element.style.touchAction = value ?? '';
    if (value === null && !element.getAttribute('style')) element.removeAttribute('style');
  },
});

/**
 * Keeps the browser from taking a board's gestures for its own: scrolling, a menu on a long press,
 * dragging an image out, and selecting text. A box that scrolls goes on scrolling under a finger
 * unless the game listens for drags.
 */
export class PageHabits {
  readonly #element: StyledElement;
  readonly #scrolls: boolean;
  readonly #stopper = new AbortController();
  #giveBack: (() => void) | undefined;

  constructor(element: Element) {
    this.#element = element as StyledElement;
    this.#scrolls = /auto|scroll/.test(getComputedStyle(element).overflow);
    this.#prevent('contextmenu', (event) => (event as PointerEvent).pointerType === 'touch');
    // `touch-action` does not apply to an element with no box: an inline one, or one within an SVG.
    this.#prevent('touchmove', () => !!this.#giveBack && element.clientWidth === 0);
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
    this.#giveBack ??= borrowSetting(this.#element, touchActionOf(this.#element), 'none');
  }

  #releaseTouches(): void {
    this.#giveBack?.();
    this.#giveBack = undefined;
  }
}

const isWithin = (event: Event, selector: string): boolean =>
  event.composedPath().some((node: EventTarget & Partial<Element>) => node.matches?.(selector));
