import { inverse, transformPoint } from '../../geometry/matrix.js';
import { cornersOfRect, rectAround } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { borrowSetting, type Setting } from './borrowed-setting.js';
import { measureBox } from './element-box.js';
import { FocusRing } from './focus-ring.js';
import { watchPlacement } from './placement-watch.js';
import { clipAround } from './scrolling-boxes.js';

const ROOT_STYLE =
  'position:fixed;left:0;top:0;width:1px;height:1px;margin:0;padding:0;border:0;background:none;overflow:visible;pointer-events:none';
const UNSEEN =
  'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap;outline:none';

/** What a mark tells its owner. */
export interface MarkHandlers {
  onKey(event: KeyboardEvent): void;
  /** A screen reader, or a script, has clicked it. */
  onClick(event: MouseEvent): void;
  onFocus(): void;
  onBlur(): void;
}

/** The marks on each element, the one last used first. */
const marksOf = new WeakMap<Element, FocusMark[]>();

/** The elements whose mark had the focus when it was destroyed. */
const leftWithFocus = new WeakSet<Element>();

const tabindexOf = (element: Element): Setting => ({
  name: 'tabindex',
  read: () => element.getAttribute('tabindex'),
  write: (value) =>
    value === null ? element.removeAttribute('tabindex') : element.setAttribute('tabindex', value),
});

/** The outermost SVG round an element, or else itself: something that can have HTML beside it. */
function outermostOf(element: Element): Element {
  const { ownerSVGElement } = element as Partial<SVGElement>;
  return ownerSVGElement ? outermostOf(ownerSVGElement) : element;
}

/**
 * The few elements that stand for a picture's focused part, right after that picture in the page:
 *
 *   div ─┬─ div role="application"  ── div role="button"    the one tab stop, with the part's description
 *        ├─ svg                                             the focus ring
 *        └─ div aria-live                                   announcements
 *
 * The button is replaced at each move, since a move of the focus is what every screen reader speaks of.
 */
export class FocusMark {
  readonly #element: Element;
  readonly #root: HTMLElement;
  readonly #widget: HTMLElement;
  readonly #ring: FocusRing;
  readonly #voice: HTMLElement;
  readonly #stopper = new AbortController();
  #button: HTMLElement;
  #isReplacing = false;
  #hasJustSpoken = false;
  /** The browser takes the focus from an element that is moved, before anything tells of the move. */
  #hasJustLostFocus = false;
  /** Whether it had the focus when the page took it away. */
  #isOwedFocus = false;

  constructor(element: Element, label: string, handlers: MarkHandlers) {
    this.#element = element;
    this.#root = this.#make({ class: 'cell-cursor' }, ROOT_STYLE);
    this.#widget = this.#make({ role: 'application', 'aria-label': label }, '');
    this.#voice = this.#make({ 'aria-live': 'polite' }, UNSEEN);
    this.#ring = new FocusRing(element.ownerDocument);
    this.#button = this.#addButton('');
    this.#root.append(this.#widget, this.#ring.element, this.#voice);

    const unlessReplacing = (handle: () => void) => () => {
      if (!this.#isReplacing) handle();
    };
    this.#listen(this.#widget, 'keydown', handlers.onKey);
    this.#listen(this.#widget, 'click', handlers.onClick);
    this.#listen(this.#widget, 'focusin', unlessReplacing(handlers.onFocus));
    this.#listen(this.#widget, 'focusin', () => this.#putFirst());
    this.#listen(this.#widget, 'focusout', unlessReplacing(handlers.onBlur));
    this.#listen(
      this.#widget,
      'focusout',
      unlessReplacing(() => this.#noteLossOfFocus()),
    );
    const stopWatching = watchPlacement(element, (wasTakenOut) => this.#follow(wasTakenOut));
    this.#stopper.signal.addEventListener('abort', stopWatching);
    // Nothing tells when a style sheet changes the picture's `visibility`.
    this.#listen(element.ownerDocument, 'keydown', ({ key }: KeyboardEvent) => {
      if (key === 'Tab') this.seat();
    });
    this.#listen(element.ownerDocument, 'fullscreenchange', () => this.#focusInFullscreen());
    this.#takeOverFocus();
    this.seat();
  }

  get hasFocus(): boolean {
    return (this.#widget.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement === this.#button;
  }

  focus(): void {
    this.seat();
    this.#button.focus({ preventScroll: true });
  }

  /** Takes the focus that an earlier mark on the same picture has dropped, so that a new level needs no Tab. */
  inheritFocus(): void {
    const { activeElement, body } = this.#element.ownerDocument;
    const wasLeftWithFocus = leftWithFocus.delete(this.#element);
    if (wasLeftWithFocus && activeElement === body) this.focus();
  }

  /** Keeps the mark beside its picture, and out of the page while that is. */
  seat(): void {
    const picture = outermostOf(this.#element);
    const isShown = picture.isConnected && (picture.checkVisibility?.({ visibilityProperty: true }) ?? true);
    this.#isOwedFocus ||= this.hasFocus;
    if (!isShown || this.#stopper.signal.aborted) {
      this.#seatInCanvas(false);
      this.#root.remove();
      return;
    }
    // All that is outside a full-screen element is inert.
    const isFullscreen = picture.matches(':fullscreen');
    const holdsMark =
      picture === picture.ownerDocument.body || (isFullscreen && picture.localName !== 'canvas');
    const parent = holdsMark ? picture : picture.parentNode;
    if (this.#root.parentNode !== parent) {
      let before = picture.nextElementSibling;
      while (before?.classList.contains('cell-cursor')) before = before.nextElementSibling;
      parent?.insertBefore(this.#root, holdsMark ? null : before);
    }
    this.#seatInCanvas(isFullscreen && !holdsMark);
    const { activeElement, body } = picture.ownerDocument;
    const isOwed = this.#isOwedFocus;
    this.#isOwedFocus = false;
    if (isOwed && activeElement === body) this.#button.focus({ preventScroll: true });
  }

  /** Names the focused part. A new part is spoken of, even if its name is the same. */
  describe(text: string, isNewPart: boolean): void {
    if (!isNewPart || !this.hasFocus) {
      if (this.#button.textContent !== text) this.#button.textContent = text;
      return;
    }
    const former = this.#button;
    this.#isReplacing = true;
    this.#button = this.#addButton(text);
    this.#button.style.cssText = former.style.cssText;
    this.#button.focus({ preventScroll: true });
    former.remove();
    this.#isReplacing = false;
  }

  /** Texts that are given at once are all spoken, in their order. */
  announce(text: string): void {
    this.seat();
    if (!this.#hasJustSpoken) this.#voice.replaceChildren();
    this.#voice.append(Object.assign(this.#make({}, ''), { textContent: text }));
    this.#hasJustSpoken = true;
    queueMicrotask(() => {
      this.#hasJustSpoken = false;
    });
  }

  /** Lays the button over an outline in client coordinates, for a magnifier to follow, and the ring if that is to show. */
  show(rings: readonly Point[][], hasRing: boolean): void {
    const toOwn = inverse(measureBox(this.#root, getComputedStyle(this.#root)).toScreen);
    const inOwn = (ring: readonly Point[]) => ring.map((point) => transformPoint(toOwn, point));
    const own = rings.map(inOwn).filter((ring) => ring.every(({ x, y }) => Number.isFinite(x + y)));
    const clip = clipAround(this.#element);
    this.#ring.isShown = hasRing;
    this.#ring.trace(own, clip && inOwn(cornersOfRect(clip)));
    const { x, y, width, height } = rectAround(own.flat());
    Object.assign(this.#button.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }

  hideRing(): void {
    this.#ring.isShown = false;
  }

  destroy(): void {
    if (this.hasFocus) leftWithFocus.add(this.#element);
    this.#stopper.abort();
    this.seat();
    marksOf.set(this.#element, this.#otherMarks);
  }

  get #otherMarks(): FocusMark[] {
    return (marksOf.get(this.#element) ?? []).filter((mark) => mark !== this);
  }

  get #isFirst(): boolean {
    return marksOf.get(this.#element)?.[0] === this;
  }

  #follow(wasTakenOut: boolean): void {
    this.#isOwedFocus ||= wasTakenOut && this.#hasJustLostFocus;
    this.seat();
  }

  #noteLossOfFocus(): void {
    this.#hasJustLostFocus = true;
    setTimeout(() => {
      this.#hasJustLostFocus = false;
    });
  }

  /** The button that asked for full screen is now out of reach, and the keys with it. */
  #focusInFullscreen(): void {
    const { fullscreenElement, activeElement } = this.#element.ownerDocument;
    const hasNoFocus =
      fullscreenElement?.contains(this.#element) && !fullscreenElement.contains(activeElement);
    if (hasNoFocus && this.#isFirst) this.focus();
  }

  /** The children of a canvas can have the focus, but are not drawn. So the ring stays outside, in the page's top layer. */
  #seatInCanvas(isInside: boolean): void {
    const holder = isInside ? this.#element : this.#root;
    if (this.#widget.parentNode === holder) return;
    holder.prepend(this.#widget);
    holder.append(this.#voice);
    this.#root.popover = isInside ? 'manual' : null;
    if (isInside) this.#root.showPopover?.();
  }

  /** The picture is no tab stop itself, but a click or a script may focus it. It hands that on. */
  #takeOverFocus(): void {
    const element = this.#element;
    marksOf.set(element, [...this.#otherMarks, this]);
    this.#stopper.signal.addEventListener('abort', borrowSetting(element, tabindexOf(element), '-1'));
    this.#listen(element, 'focus', ({ target }: Event) => {
      if (target === element && this.#isFirst) this.focus();
    });
  }

  #putFirst(): void {
    marksOf.set(this.#element, [this, ...this.#otherMarks]);
  }

  #addButton(text: string): HTMLElement {
    const button = this.#make({ role: 'button', tabindex: '0' }, UNSEEN);
    button.textContent = text;
    return this.#widget.appendChild(button);
  }

  #make(attributes: Record<string, string>, style: string): HTMLElement {
    const element = this.#element.ownerDocument.createElement('div');
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    element.style.cssText = style;
    return element;
  }

  #listen<Kind extends Event>(target: EventTarget, type: string, handle: (event: Kind) => void): void {
    const capture = target !== this.#widget;
    target.addEventListener(type, (event) => handle(event as Kind), {
      capture,
      signal: this.#stopper.signal,
    });
  }
}
