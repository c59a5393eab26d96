import { refuse } from '../errors.js';
import { layoutOf } from '../geometry/abilities.js';
import { crossings } from '../geometry/crossings.js';
import {
  type Cell,
  type CellSpace,
  checkDistance,
  distanceBetween,
  type Point,
  sameCell,
} from '../geometry/space.js';
import type { CellEvent, CellEvents, GestureOptions, View } from './events.js';

/** What the recognizer reads of a `PointerEvent`. */
export type Pointer = Pick<PointerEvent, 'x' | 'y' | 'pointerId' | 'pointerType' | 'button' | 'timeStamp'>;

interface Gesture {
  readonly press: Pointer;
  readonly start: CellEvent;
  /** The pointer and its place when last seen. */
  pointer: Pointer;
  last: CellEvent;
  /** The cell of the latest `drag`. */
  entered?: Cell | undefined;
  dragging?: boolean;
  held?: boolean;
}

const EVENT_TYPES = 'tap miss longpress hover dragstart drag dragend swipe cancel';

/** The neighbour that lies most nearly in the stroke's direction, if within about 70° of it. */
function neighborToward(space: CellSpace, cell: Cell, from: Point, to: Point): Cell | undefined {
  const layout = layoutOf(space);
  if (!layout)
    return crossings(space, from, to).find((next) => next.cell && !sameCell(next.cell, cell))?.cell;
  let best: Cell | undefined;
  let bestCosine = 0.35;
  for (const next of layout.edgeNeighbors(cell).filter(layout.has)) {
    const present = space.has(next);
    const [a, b] = [cell, next].map((end) => (present ? space : layout).cellToWorld(end)) as [Point, Point];
    const cosine = Math.cos(Math.atan2(b.y - a.y, b.x - a.x) - Math.atan2(to.y - from.y, to.x - from.x));
    if (cosine > bestCosine) [best, bestCosine] = [present ? next : undefined, cosine];
  }
  return best;
}

/** Turns pointers into cell gestures. It knows no engine and no DOM: `look` says where the board is. */
export function createRecognizer(look: () => View, board: () => CellSpace, options: GestureOptions) {
  const { tolerance = 0, dragThreshold = 8, pressTime = 500, swipeTime = 600 } = options;
  for (const entry of Object.entries({ tolerance, dragThreshold, pressTime, swipeTime }))
    checkDistance(...entry);
  const handlers = new Set<[keyof CellEvents, (event: never) => void]>();
  const down = new Set<number>();
  let gesture: Gesture | undefined;
  let hovering: Pointer | undefined;
  let hovered: CellEvent | undefined;

  function emit(type: keyof CellEvents, event: CellEvent, extra?: object): void {
    for (const handler of [...handlers]) {
      try {
        if (handler[0] === type && handlers.has(handler))
          handler[1](structuredClone({ ...event, ...extra }) as never);
      } catch (error) {
        reportError(error);
      }
    }
  }

  function locate({ x, y, pointerType }: Pointer, button: number, view = look()): CellEvent {
    const screen = { x, y };
    const world = view.toWorld(screen);
    const reach = distanceBetween(world, view.toWorld({ x: x + tolerance, y }));
    const space = board();
    const cell = view.shows(screen)
      ? reach
        ? space.nearestCell(world, reach)
        : space.worldToCell(world)
      : undefined;
    return { cell, world, screen, pointerType, button };
  }

  function updateHover(): void {
    const view = hovering && look();
    const before = hovered;
    hovered = hovering ? locate(hovering, -1, view) : before && { ...before, cell: undefined };
    if (hovered && view?.blocked(hovered.screen)) hovered.cell = undefined;
    if (hovered && !sameCell(hovered.cell, before?.cell)) emit('hover', hovered);
  }

  function track(current: Gesture, pointer: Pointer, now: number): void {
    const { press, start, last } = current;
    current.pointer = pointer;
    if (!current.dragging && distanceBetween(press, pointer) <= dragThreshold) {
      if (!current.held && start.cell && now - press.timeStamp >= pressTime) {
        current.held = [...handlers].some(([type]) => type === 'longpress');
        emit('longpress', start);
      }
      return;
    }
    const view = look();
    const here = locate(pointer, press.button, view);
    const path = crossings(board(), last.world, here.world)
      .map(({ cell, point }) => [cell, point] as const)
      .filter(([, world]) => view.shows(view.toScreen(world)));
    // The two ends come from `locate`, so that they get the tolerance.
    const steps = [[last.cell, last.world] as const, ...path.filter(([cell]) => cell || !tolerance)];
    current.last = here;
    if (!current.dragging) {
      current.dragging = true;
      emit('dragstart', start);
    }
    for (const [cell, world] of [...steps, [here.cell, here.world] as const]) {
      if (gesture === current && cell && !sameCell(cell, current.entered))
        emit('drag', here, { cell, world });
      current.entered = cell;
    }
  }

  function cancel(): void {
    const last = gesture?.last;
    gesture = undefined;
    if (last) emit('cancel', last);
  }

  return {
    handlers,

    on(type: keyof CellEvents, handle: (event: never) => void): () => void {
      if (!EVENT_TYPES.split(' ').includes(type)) refuse('The event', type, `one of ${EVENT_TYPES}`);
      const handler: [typeof type, typeof handle] = [type, handle];
      handlers.add(handler);
      return () => void handlers.delete(handler);
    },

    press(press: Pointer): void {
      // A pointer that goes down twice has lost its release.
      if (down.delete(press.pointerId) || down.size) cancel();
      const view = look();
      if (down.add(press.pointerId).size > 1 || view.blocked(press)) return;
      const start = locate(press, press.button, view);
      gesture = { press, start, pointer: press, last: start };
    },

    move(pointer: Pointer): void {
      if (gesture?.press.pointerId === pointer.pointerId) track(gesture, pointer, pointer.timeStamp);
    },

    release(pointer: Pointer, cancelled?: boolean): void {
      const current = gesture;
      down.delete(pointer.pointerId);
      if (current?.press.pointerId !== pointer.pointerId) return;
      if (cancelled) cancel();
      else track(current, pointer, pointer.timeStamp);
      if (gesture !== current) return;
      gesture = undefined;
      const { press, start, last } = current;
      const onBoard = () => start.cell && board().has(start.cell) && start.cell;
      if (current.dragging) {
        emit('dragend', last);
        const cell = onBoard();
        if (
          cell &&
          pointer.timeStamp - press.timeStamp <= swipeTime &&
          distanceBetween(press, pointer) > dragThreshold
        ) {
          // Through one view, since the camera may have followed the finger.
          const { toWorld } = look();
          emit('swipe', start, { neighbor: neighborToward(board(), cell, toWorld(press), toWorld(pointer)) });
        }
      } else if (onBoard()) {
        if (!current.held) emit('tap', start);
      } else if (!current.held) emit('miss', start, { cell: undefined });
    },

    /** A mouse or pen is over the canvas, or has left it. */
    hover(pointer?: Pointer): void {
      hovering = pointer;
      updateHover();
    },

    /** Once a frame, for the long press and for a camera that moves. Returns whether to go on. */
    tick(now: number): boolean {
      if (gesture) track(gesture, gesture.pointer, now);
      updateHover();
      return !!(gesture ?? hovering);
    },

    /** Forgets every pressed pointer. */
    reset(): void {
      down.clear();
      cancel();
    },
  };
}
