import type { CellSpace, Point } from '../geometry/space.js';
import { connect } from './connect.js';
import type { CellInput, GestureOptions } from './events.js';

/** The options of `domInput`. */
export interface DomInputOptions extends GestureOptions {
  /**
   * Your camera: from the element's own pixels to the world. A canvas's own pixels are those of its
   * `width` and `height`; another element's are CSS pixels from inside its padding. Default: no change.
   * `cellToScreen` and `worldToScreen` take it to be affine: any mix of pan, zoom, turn and skew.
   */
  toWorld?: (point: Point) => Point;
}

/** `HTMLElement`, put so that a program without the DOM's types can still use the rest of the package. */
export type DomElement = typeof globalThis extends { HTMLElement: { prototype: infer T } } ? T : never;

const CONTROLS = 'a[href], button, input, label, select, summary, textarea';

/** The `touch-action` that each element had, and how many inputs are on it. */
const heldElements = new WeakMap<HTMLElement, { touchAction: string; inputs: number }>();

/** Keeps the browser from taking drags for scrolling and long presses for a menu. Returns the undo. */
function holdTouches(element: HTMLElement): () => void {
  const held = heldElements.get(element) ?? { touchAction: element.style.touchAction, inputs: 0 };
  const onMenu = (event: Event) => {
    if ((event as PointerEvent).pointerType === 'touch') event.preventDefault();
  };
  heldElements.set(element, held);
  held.inputs++;
  element.style.touchAction = 'none';
  element.addEventListener('contextmenu', onMenu);
  return () => {
    element.removeEventListener('contextmenu', onMenu);
    if (--held.inputs) return;
    element.style.touchAction = held.touchAction;
    heldElements.delete(element);
  };
}

/** The inverse of an affine function, from three of its values. */
function inverseOf(toWorld: (point: Point) => Point): DOMMatrix {
  const step = 1024;
  const { x, y } = toWorld({ x: 0, y: 0 });
  const axes = [
    { x: step, y: 0 },
    { x: 0, y: step },
  ].flatMap((probe) => {
    const end = toWorld(probe);
    return [(end.x - x) / step, (end.y - y) / step];
  });
  return new DOMMatrix([...axes, x, y]).inverse();
}

/** Cell gestures on a plain canvas or any other element. Sets its `touch-action` until `destroy`. */
export function domInput(element: DomElement, grid: CellSpace, options: DomInputOptions = {}): CellInput {
  const { toWorld } = options;
  const canvas = element.localName === 'canvas' ? (element as HTMLCanvasElement) : undefined;
  const input = connect(
    {
      element,
      size: () => canvas && { x: canvas.width, y: canvas.height },
      matrix: () => (toWorld ? inverseOf(toWorld) : new DOMMatrix()),
      toWorld:
        toWorld &&
        ((point) => {
          const { x, y } = toWorld(point);
          return { x, y };
        }),
      blocked(_, { x, y }) {
        const control = !canvas && element.ownerDocument.elementFromPoint(x, y)?.closest(CONTROLS);
        return !!control && control !== element && element.contains(control);
      },
      release: () => releaseTouches(),
    },
    grid,
    options,
  );
  const releaseTouches = holdTouches(element);
  return input;
}
