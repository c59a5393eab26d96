import { HoveringMouse } from './hovering-mouse.js';
import { modifiersOf } from './modifier-keys.js';
import { PageWatch } from './page-watch.js';
import { type Pointer, type Surface, View } from './surface.js';

/** What inputs and cameras have in common. */
export interface Reader {
  /** Decides whether a press is its own, and returns what to do about it. It must run no handler. */
  judge(pointer: Pointer): (() => void) | undefined;
  move(pointer: Pointer): void;
  release(pointer: Pointer, isCancelled: boolean): void;
  /** Lets go of every pointer, as when the tab is hidden. */
  interrupt(): void;
  /** Once a frame. Returns whether it needs another. */
  tick(now: number): boolean;
}

export interface GestureReader extends Reader {
  /** Says `dragstart` if this move begins a drag. */
  beginMove(pointer: Pointer): void;
  /** A mouse or pen is over the element, or has left it. */
  hover(pointer: Pointer | undefined): void;
  /** Whether the game has this pointer's drag, or has yet to say. */
  keepsFromCamera(pointerId: number): boolean;
  /** The camera has taken this pointer for a gesture of its own. */
  surrender(pointerId: number): void;
}

const hubs = new WeakMap<Element, PointerHub>();

function pointerOf(event: MouseEvent & Partial<PointerEvent>): Pointer {
  const { clientX, clientY, pointerId = 0, pointerType = 'mouse', button, buttons, timeStamp } = event;
  return {
    x: clientX,
    y: clientY,
    id: pointerId,
    type: pointerType,
    button,
    buttons,
    time: timeStamp,
    path: event.composedPath(),
    ...modifiersOf(event),
  };
}

/**
 * The one listener for all inputs and cameras on an element. It hears native events on their way down
 * from the window, before any engine does, and hands them on in a fixed order:
 *
 *   a press:  everyone judges it ──► inputs act ──► cameras act
 *   a move:   inputs say `dragstart` ──► cameras move ──► inputs say where the drag is now
 *
 * So it does not matter which was made first, and the page is measured once for all.
 */
export class PointerHub {
  readonly #element: Element;
  readonly #window: Window;
  readonly #page: PageWatch;
  readonly #mouse: HoveringMouse;
  readonly #inputs = new Set<GestureReader>();
  readonly #cameras = new Set<Reader>();
  /** The pointers that went down on the element, and are still down, each as it was last seen. */
  readonly #pressed = new Map<number, Pointer>();
  readonly #stopper = new AbortController();
  #lastEvent: Event | undefined;
  #lastPress: Event | undefined;
  #frame: number | undefined;

  static of(element: Element): PointerHub {
    const hub = hubs.get(element) ?? new PointerHub(element);
    hubs.set(element, hub);
    return hub;
  }

  private constructor(element: Element) {
    const window = element.ownerDocument.defaultView as Window;
    this.#element = element;
    this.#window = window;
    this.#page = new PageWatch(element);
    this.#mouse = new HoveringMouse(element);
    this.#listen(window, 'pointerdown', (event) => this.#press(event));
    // From the window, an element within a closed shadow root cannot be seen.
    this.#listen(element, 'pointerdown', (event) => this.#press(event));
    this.#listen(window, 'pointermove', (event) => this.#move(event));
    this.#listen(window, 'pointerup', (event) => this.#release(event, false));
    this.#listen(window, 'pointercancel', (event) => this.#release(event, true));
    this.#listen(element, 'pointermove', (event) => this.#hover(event, pointerOf(event)));
    this.#listen(element, 'pointerenter', (event) => this.#noteMouse(pointerOf(event)), { capture: false });
    this.#listen(element, 'pointerleave', (event) => this.#hover(event, undefined), { capture: false });
    this.#listen(window, 'blur', () => this.#interrupt(), { capture: false });
    this.#listen(window.document, 'visibilitychange', () => this.#interrupt());
  }

  /** Returns the function that takes it off again. */
  addInput(input: GestureReader): () => void {
    this.#inputs.add(input);
    return () => {
      this.#inputs.delete(input);
      this.#closeIfUnused();
    };
  }

  /** Returns the function that takes it off again. */
  addCamera(camera: Reader): () => void {
    this.#cameras.add(camera);
    return () => {
      this.#cameras.delete(camera);
      this.#closeIfUnused();
    };
  }

  /** Takes note of an event, and gives its pointer. */
  read(event: MouseEvent): Pointer {
    this.#begin(event);
    return pointerOf(event);
  }

  /** With the page as it was measured for the latest event. */
  view(surface: Surface): View {
    return new View(surface, this.#page.view(surface));
  }

  /** The fingers that are down, in the order that they came, or else the mouse or pen over the element. */
  pointersNow(surface: Surface): Pointer[] {
    const fingers = [...this.#pressed.values()].filter(({ type }) => type === 'touch');
    const mouse = this.#mouse.get(surface);
    const pointers = fingers.length === 0 && mouse ? [mouse] : fingers;
    if (pointers.length > 0) this.wake();
    this.#page.catchUp();
    return pointers;
  }

  isPressed({ id }: Pointer): boolean {
    return this.#pressed.has(id);
  }

  /** A copy, since a handler may destroy an input in the middle of a loop. */
  get inputs(): GestureReader[] {
    return [...this.#inputs];
  }

  /** Keeps the frames coming, and so the page's measurement, while a reader needs them or there is a pointer to poll. */
  wake(): void {
    if (this.#frame !== undefined || this.#stopper.signal.aborted) return;
    this.#page.watch();
    this.#frame = this.#window.requestAnimationFrame((now) => {
      this.#frame = undefined;
      const needs = [...this.#cameras, ...this.#inputs].map((reader) => reader.tick(now));
      if (needs.includes(true) || this.#mouse.isOver || this.#pressed.size > 0) this.wake();
      else if (this.#frame === undefined) this.#page.rest();
    });
  }

  get #readers(): Reader[] {
    return [...this.#inputs, ...this.#cameras];
  }

  #listen(
    target: EventTarget,
    type: string,
    handle: (event: PointerEvent) => void,
    { capture = true } = {},
  ): void {
    target.addEventListener(type, handle as EventListener, { capture, signal: this.#stopper.signal });
  }

  /** The page may have moved since the last event. */
  #begin(event: Event): void {
    if (event !== this.#lastEvent) this.#page.forget();
    this.#lastEvent = event;
    this.wake();
  }

  #press(event: PointerEvent): void {
    const pointer = pointerOf(event);
    if (event === this.#lastPress) return;
    // A first finger means that all earlier ones are up, even if their release was lost.
    for (const earlier of [...this.#pressed.values()]) {
      if (earlier.id === pointer.id || (event.isPrimary && earlier.type === pointer.type))
        this.#end(earlier, true);
    }
    if (!pointer.path.includes(this.#element)) return;
    this.#lastPress = event;
    this.#begin(event);
    this.#pressed.set(pointer.id, pointer);
    this.#noteMouse(pointer);
    const actions = this.#readers.map((reader) => reader.judge(pointer));
    for (const act of actions) act?.();
  }

  #move(event: PointerEvent): void {
    if (!this.#pressed.has(event.pointerId)) return;
    const pointer = this.read(event);
    // A context menu or another window can swallow a mouse's release.
    if (event.isTrusted && pointer.type === 'mouse' && pointer.buttons === 0) {
      this.#end(pointer, true);
      return;
    }
    this.#pressed.set(pointer.id, pointer);
    for (const input of this.inputs) input.beginMove(pointer);
    for (const reader of [...this.#cameras, ...this.#inputs]) reader.move(pointer);
  }

  #release(event: PointerEvent, isCancelled: boolean): void {
    if (!this.#pressed.has(event.pointerId)) return;
    this.#end(this.read(event), isCancelled);
  }

  #end(pointer: Pointer, isCancelled: boolean): void {
    this.#pressed.delete(pointer.id);
    for (const reader of this.#readers) reader.release(pointer, isCancelled);
  }

  #hover(event: PointerEvent, pointer: Pointer | undefined): void {
    if (event.pointerType === 'touch') return;
    this.#begin(event);
    this.#mouse.set(pointer);
    for (const input of this.inputs) input.hover(pointer);
  }

  /** A mouse can come over the element with no move, as when a dialog closes under it. */
  #noteMouse(pointer: Pointer): void {
    if (pointer.type !== 'touch') this.#mouse.set(pointer);
  }

  #interrupt(): void {
    this.#pressed.clear();
    for (const reader of this.#readers) reader.interrupt();
    this.wake();
  }

  #closeIfUnused(): void {
    if (this.#readers.length > 0 || this.#stopper.signal.aborted) return;
    this.#stopper.abort();
    if (this.#frame !== undefined) this.#window.cancelAnimationFrame(this.#frame);
    this.#page.rest();
    this.#mouse.remember();
    hubs.delete(this.#element);
  }
}
