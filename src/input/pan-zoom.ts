import { distanceBetween, type Point } from '../geometry/space.js';

/** One step of a camera gesture: the world under `from` should come under `to`, scaled and turned. */
export interface CameraMove {
  from: Point;
  to: Point;
  scale: number;
  /** Radians, clockwise. */
  turn: number;
}

export interface PanZoomHost {
  /** Whether a gesture may start at these client coordinates. */
  accepts(screen: Point): boolean;
  /** Whether one finger or the main mouse button pans. Two fingers and other buttons always do. */
  pans(): boolean;
  move(move: CameraMove): void;
}

const PAN_THRESHOLD = 8;
const WHEEL_PIXELS = [1, 16, 400];
const middle = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const angle = (a: Point, b: Point): number => Math.atan2(b.y - a.y, b.x - a.x);

/** Reads drags, pinches, twists and the wheel on an element. Returns the function that stops. */
export function watchPanZoom(element: HTMLElement, host: PanZoomHost): () => void {
  const page = element.ownerDocument.defaultView as Window;
  const stopper = new AbortController();
  const { signal } = stopper;
  const pointers = new Map<number, Point>();
  let moving = false;

  element.addEventListener(
    'pointerdown',
    (event) => {
      if (event.isPrimary) pointers.clear();
      if (!pointers.size) moving = false;
      if (host.accepts(event)) pointers.set(event.pointerId, event);
    },
    { signal },
  );
  page.addEventListener(
    'pointermove',
    (to) => {
      if (to.pointerType === 'mouse' && !to.buttons) pointers.delete(to.pointerId);
      const from = pointers.get(to.pointerId);
      const other = [...pointers].find(([id]) => id !== to.pointerId)?.[1];
      // A tap must not nudge the camera.
      if (!from || (!other && !moving && distanceBetween(from, to) <= PAN_THRESHOLD)) return;
      moving = true;
      pointers.set(to.pointerId, to);
      if (other && distanceBetween(other, from) && distanceBetween(other, to)) {
        host.move({
          from: middle(other, from),
          to: middle(other, to),
          scale: distanceBetween(other, to) / distanceBetween(other, from),
          turn: angle(other, to) - angle(other, from),
        });
      } else if (host.pans() || to.buttons > 1) host.move({ from, to, scale: 1, turn: 0 });
    },
    { signal, capture: true },
  );
  for (const type of ['pointerup', 'pointercancel'] as const) {
    page.addEventListener(type, (event) => pointers.delete(event.pointerId), { signal, capture: true });
  }
  element.addEventListener(
    'wheel',
    (event) => {
      if (!host.accepts(event)) return;
      event.preventDefault();
      const scale = 2 ** ((-event.deltaY * (WHEEL_PIXELS[event.deltaMode] ?? 1)) / 500);
      host.move({ from: event, to: event, scale, turn: 0 });
    },
    { signal, passive: false },
  );
  return () => stopper.abort();
}
