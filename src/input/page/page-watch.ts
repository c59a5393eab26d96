import { drawnParentOf } from './css-transform.js';
import type { PageView } from './page-view.js';
import type { Surface } from './surface.js';

const MOVES_THE_PAGE = ['scroll', 'resize', 'transitionend', 'animationend'];
const PLACING_ATTRIBUTES = [
  'style',
  'class',
  'width',
  'height',
  'viewBox',
  'preserveAspectRatio',
  'transform',
];

/**
 * Keeps an element's measurement from one event to the next, so that an idle frame reads no style and
 * no layout. While it watches, it hears of the changes that can move the element under a still pointer.
 */
export class PageWatch {
  readonly #element: Element;
  /** By the size of the picture, since two adapters on one canvas may count in different units. */
  readonly #views = new Map<string, PageView>();
  readonly #attributes = new MutationObserver(() => this.forget());
  #stopWatching: (() => void) | undefined;

  constructor(element: Element) {
    this.#element = element;
  }

  view(surface: Surface): PageView {
    const canvasSize = surface.canvasSize();
    const key = `${canvasSize?.x} × ${canvasSize?.y}`;
    const view = this.#views.get(key) ?? surface.measure();
    this.#views.set(key, view);
    return view;
  }

  readonly forget = (): void => this.#views.clear();

  /** Takes in a change of style that was made a moment ago, of which the observer would tell only later. */
  catchUp(): void {
    if (this.#attributes.takeRecords().length > 0) this.forget();
  }

  watch(): void {
    if (this.#stopWatching) return;
    const stopper = new AbortController();
    // Most of these events do not leave a shadow root.
    const roots = new Set<EventTarget | null>([this.#element.ownerDocument.defaultView]);
    for (let node: Element | undefined = this.#element; node; node = drawnParentOf(node)) {
      this.#attributes.observe(node, { attributeFilter: PLACING_ATTRIBUTES });
      roots.add(node.getRootNode());
    }
    for (const root of roots) {
      for (const type of MOVES_THE_PAGE) {
        root?.addEventListener(type, this.forget, { capture: true, passive: true, signal: stopper.signal });
      }
    }
    this.#stopWatching = () => {
      this.#attributes.disconnect();
      stopper.abort();
    };
  }

  rest(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.forget();
  }
}
