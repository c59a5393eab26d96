import { refuse } from '../errors.js';
import type { CellSpace, Point } from '../geometry/space.js';
import { measureElement, transformPoint } from './page-view.js';
import type { CellInput, GestureOptions, View } from './events.js';
import { createRecognizer } from './recognizer.js';

/** What an adapter supplies. "Picture" points are in the engine's own canvas units. */
export interface Surface {
  element: HTMLElement;
  /** The picture's size; without one, its units are the element's CSS pixels. */
  size(): Point | undefined;
  /** From world to picture, computed now and not at the last render. */
  matrix(): DOMMatrix;
  /** Replaces the inverse of `matrix`. */
  toWorld?: ((picture: Point) => Point) | undefined;
  shows?(picture: Point): boolean;
  blocked?(picture: Point, screen: Point): boolean;
  /** False while the game is paused. */
  awake?(): boolean;
  /** Called once, on `destroy`. */
  release?(): void;
}

export function viewOf(surface: Surface): View {
  const [toClient, visible] = measureElement(surface.element, surface.size());
  const matrix = surface.matrix();
  const picture = (screen: Point) => transformPoint(toClient.inverse(), screen);
  return {
    toWorld: (screen) =>
      surface.toWorld?.(picture(screen)) ?? transformPoint(matrix.inverse(), picture(screen)),
    toScreen: (world) => transformPoint(toClient.multiply(matrix), world),
    shows: (screen) => visible(picture(screen)) && surface.shows?.(picture(screen)) !== false,
    blocked: (screen) => !!surface.blocked?.(picture(screen), screen),
  };
}

const checkSpace = (space: CellSpace): CellSpace =>
  typeof space?.worldToCell === 'function'
    ? space
    : refuse('grid', space, 'a GridBiMap, a layout or a Heightmap');

/**
 * Feeds native pointer events to the recognizer. They are only observed: nothing is captured, stopped
 * or prevented, so the game's own input goes on as before.
 */
export function connect(surface: Surface, grid: CellSpace, options: GestureOptions): CellInput {
  const { element } = surface;
  const page = element.ownerDocument.defaultView as Window;
  const look = () => viewOf(surface);
  const recognizer = createRecognizer(look, () => space, options);
  const listeners: [EventTarget, string, EventListener, boolean][] = [];
  let space = checkSpace(grid);
  let enabled = true;
  let interrupted = false;
  let frame = 0;

  function stop(): void {
    recognizer.reset();
    recognizer.hover();
  }

  /** A paused game hears nothing; the gesture that the pause broke is cancelled when it wakes. */
  function awake(): boolean {
    const wasInterrupted = interrupted;
    interrupted = surface.awake?.() === false;
    if (wasInterrupted && !interrupted) stop();
    return !interrupted;
  }

  function schedule(): void {
    if (!listeners.length) return;
    frame ||= page.requestAnimationFrame((now) => {
      frame = 0;
      if (!awake() || recognizer.tick(now)) schedule();
    });
  }

  function listen(
    target: EventTarget,
    type: string,
    handle: (event: PointerEvent) => void,
    capture = true,
  ): void {
    const listener = (event: Event) => {
      if (!enabled || !awake()) return;
      handle(event as PointerEvent);
      schedule();
    };
    target.addEventListener(type, listener, capture);
    listeners.push([target, type, listener, capture]);
  }

  const hover = (event: PointerEvent) => {
    if (event.pointerType !== 'touch') recognizer.hover(event);
  };
  listen(element, 'pointerdown', (event) => {
    // A first finger means that all earlier ones are up, even if their release was lost.
    if (event.isPrimary) recognizer.reset();
    recognizer.press(event);
  });
  listen(page, 'pointermove', (event) => {
    // A context menu or another window can swallow a mouse's release.
    if (event.isTrusted && event.pointerType === 'mouse' && !event.buttons) recognizer.release(event, true);
    else recognizer.move(event);
  });
  listen(page, 'pointerup', (event) => recognizer.release(event));
  listen(page, 'pointercancel', (event) => recognizer.release(event, true));
  listen(element, 'pointermove', hover);
  listen(element, 'pointerleave', (event) => event.pointerType === 'touch' || recognizer.hover(), false);
  listen(page, 'blur', stop, false);
  listen(page.document, 'visibilitychange', stop);

  return {
    get grid() {
      return space;
    },
    set grid(next) {
      space = checkSpace(next);
      recognizer.reset();
    },
    get enabled() {
      return enabled;
    },
    set enabled(next) {
      enabled = next;
      if (!next) stop();
    },
    on: recognizer.on,
    cellToScreen: (cell) => look().toScreen(space.cellToWorld(cell)),
    worldToScreen: (world) => look().toScreen(world),
    screenToWorld: (screen) => look().toWorld(screen),
    destroy() {
      if (listeners.length) surface.release?.();
      for (const [target, ...rest] of listeners.splice(0)) target.removeEventListener(...rest);
      page.cancelAnimationFrame(frame);
      recognizer.handlers.clear();
      stop();
    },
  };
}

/**
 * Whether the object at one path of child indices in a scene graph draws over, or is part of, the
 * object at another. An ancestor does not, and neither does the object itself.
 */
export function drawsOver(path: number[], board: number[]): boolean {
  const fork = path.findIndex((index, depth) => index !== board[depth]);
  return (path[fork] ?? -1) > (board[fork] ?? -1);
}
