import { inverse, transformPoint } from '../../geometry/matrix.js';
import { rectAround } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { measureBox } from './element-box.js';

const SVG = 'http://www.w3.org/2000/svg';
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

/** The marks on each element, the one last used first, and the `tabindex` that it had. */
const marksOf = new WeakMap<Element, { marks: FocusMark[]; tabindex: string | null }>();

/** The elements whose mark had the focus when it was destroyed. */
const leftWithFocus = new WeakSet<Element>();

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
  readonly #ring: SVGElement;
  readonly #voice: HTMLElement;
  readonly #stopper = new AbortController();
  #button: HTMLElement;
  #isReplacing = false;
  #hasJustSpoken = false;
  #drawn = '';

  constructor(element: Element, label: string, handlers: MarkHandlers) {
    this.#element = element;
    this.#root = this.#make(
      { class: 'cell-cursor' },
      'position:fixed;left:0;top:0;width:1px;height:1px;margin:0;pointer-events:none',
    );
    this.#widget = this.#make({ role: 'application', 'aria-label': label }, '');
    this.#voice = this.#make({ 'aria-live': 'polite' }, UNSEEN);
    this.#ring = this.#makeRing();
    this.#button = this.#addButton('');
    this.#root.append(this.#widget, this.#ring, this.#voice);

    const unlessReplacing = (handle: () => void) => () => {
      if (!this.#isReplacing) handle();
    };
    this.#listen(this.#widget, 'keydown', handlers.onKey);
    this.#listen(this.#widget, 'click', handlers.onClick);
    this.#listen(this.#widget, 'focusin', unlessReplacing(handlers.onFocus));
    this.#listen(this.#widget, 'focusin', () => this.#putFirst());
    this.#listen(this.#widget, 'focusout', unlessReplacing(handlers.onBlur));
    // The picture may be moved, hidden or taken out of the page at any time. That matters when Tab is pressed.
    this.#listen(element.ownerDocument, 'keydown', ({ key }: KeyboardEvent) => {
      if (key === 'Tab') this.seat();
    });
    this.#takeOverFocus();
    this.seat();
  }

  get hasFocus(): boolean {
    return (this.#root.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement === this.#button;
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
    const parent = picture === picture.ownerDocument.body ? picture : picture.parentNode;
    if (!isShown || this.#stopper.signal.aborted) this.#root.remove();
    else if (this.#root.parentNode !== parent) {
      const { hasFocus } = this;
      let before = picture.nextElementSibling;
      while (before?.classList.contains('cell-cursor')) before = before.nextElementSibling;
      parent?.insertBefore(this.#root, parent === picture ? null : before);
      if (hasFocus) this.#button.focus({ preventScroll: true });
    }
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
    const own = rings
      .map((ring) => ring.map((point) => transformPoint(toOwn, point)))
      .filter((ring) => ring.every(({ x, y }) => Number.isFinite(x + y)));
    const path = own
      .map((ring) => `M${ring.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`)
      .join('');
    this.#ring.style.display = hasRing ? 'block' : 'none';
    if (path === this.#drawn) return;
    this.#drawn = path;
    for (const line of this.#ring.children) line.setAttribute('d', path);
    const { x, y, width, height } = rectAround(own.flat());
    Object.assign(this.#button.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }

  hideRing(): void {
    this.#ring.style.display = 'none';
  }

  destroy(): void {
    if (this.hasFocus) leftWithFocus.add(this.#element);
    this.#stopper.abort();
    this.#root.remove();
    const shared = marksOf.get(this.#element);
    if (!shared) return;
    shared.marks = shared.marks.filter((mark) => mark !== this);
    if (shared.marks.length > 0) return;
    if (shared.tabindex === null) this.#element.removeAttribute('tabindex');
    else this.#element.setAttribute('tabindex', shared.tabindex);
    marksOf.delete(this.#element);
  }

  /** The picture is no tab stop itself, but a click or a script may focus it. It hands that on. */
  #takeOverFocus(): void {
    const element = this.#element;
    const shared = marksOf.get(element) ?? { marks: [], tabindex: element.getAttribute('tabindex') };
    marksOf.set(element, shared);
    shared.marks.push(this);
    element.setAttribute('tabindex', '-1');
    this.#listen(element, 'focus', ({ target }: Event) => {
      if (target === element && shared.marks[0] === this) this.focus();
    });
  }

  #putFirst(): void {
    const shared = marksOf.get(this.#element);
    if (shared) shared.marks = [this, ...shared.marks.filter((mark) => mark !== this)];
  }

  #addButton(text: string): HTMLElement {
    const button = this.#make({ role: 'button', tabindex: '0' }, UNSEEN);
    button.textContent = text;
    return this.#widget.appendChild(button);
  }

  /** Its colours are attributes, which any rule of the page's own overrides. */
  #makeRing(): SVGElement {
    const create = (name: string, attributes: Record<string, string>) => {
      const element = this.#element.ownerDocument.createElementNS(SVG, name);
      for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
      return element;
    };
    const ring = create('svg', { 'aria-hidden': 'true', fill: 'none', 'stroke-linejoin': 'round' });
    ring.style.cssText =
      'display:none;position:absolute;left:0;top:0;width:1px;height:1px;overflow:visible;background:none';
    ring.append(
      create('path', { class: 'cell-cursor-halo', stroke: '#000', 'stroke-width': '7' }),
      create('path', { class: 'cell-cursor-ring', stroke: '#fff', 'stroke-width': '3' }),
    );
    return ring;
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
