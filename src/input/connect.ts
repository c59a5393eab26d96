import { checkSpace } from '../geometry/abilities.js';
import { type CellSpace, checkPointShape } from '../geometry/space.js';
import { Emitter } from '../maps/emitter.js';
import {
  type CellEvents,
  type CellInput,
  EVENT_TYPES,
  type GestureOptions,
  readGestureOptions,
  type SwipeEvent,
} from './events.js';
import { measurePage } from './page-view.js';
import { PointerHub } from './pointer-hub.js';
import { Recognizer, type Report } from './recognizer.js';
import { type Surface, View } from './surface.js';
import { TouchGuard } from './touch-guard.js';

/** How an adapter ties an input to the life of its scene or element. */
export interface Attachment {
  /** Runs `destroy` when the scene ends. Returns the function that calls this off and tidies up. */
  attach(destroy: () => void): () => void;
  /** Told whether anything listens for drags, each time that may have changed. */
  wantDrags?(isWanted: boolean): void;
}

/** The handlers of these may open something under the pointer: before it lifts, or as it does. */
const WHILE_DOWN: (keyof CellEvents)[] = ['press', 'longpress'];
const ON_LIFT: (keyof CellEvents)[] = ['tap', 'miss', 'dragend', 'swipe'];
const DRAG_TYPES = ['dragstart', 'drag', 'dragmove', 'dragend', 'swipe'] as const;

export function reportToPage(error: unknown): void {
  reportError(error);
}

function eventOf(type: keyof CellEvents, { place, pointer, button, neighbor }: Report): SwipeEvent {
  const { cell, world, screen } = place;
  const event = {
    cell: cell && { ...cell },
    world: { ...world },
    screen: { ...screen },
    pointerType: pointer.type,
    button,
  };
  // The recognizer gives each type the cell that it promises.
  return (type === 'swipe' ? { ...event, neighbor: neighbor && { ...neighbor } } : event) as SwipeEvent;
}

/** Joins a surface, the element's pointers and a recognizer into a `CellInput`. */
export function connect(
  makeSurface: (board: () => CellSpace) => Surface,
  grid: CellSpace,
  options: GestureOptions,
  attachment: Attachment,
): CellInput {
  let board = checkSpace(grid);
  let enabled = true;
  let isDestroyed = false;
  let guard: { touch: TouchGuard; pointerId: number } | undefined;
  const settings = readGestureOptions(options);
  const surface = makeSurface(() => board);
  const events = new Emitter<CellEvents>(EVENT_TYPES, reportToPage);
  const hub = PointerHub.of(surface.element);
  const viewNow = () => new View(surface, measurePage(surface.element, surface.canvasSize()));

  function guardTouch(type: keyof CellEvents, { pointer }: Report): void {
    // A drag has left the place, and may end on whatever it finds.
    if (type === 'dragstart' || type === 'cancel') guard?.touch.end();
    const isLifted = ON_LIFT.includes(type);
    if (!events.isHeard(type) || !(isLifted || WHILE_DOWN.includes(type))) return;
    if (guard?.pointerId === pointer.id && guard.touch.isActive) return;
    const picture = hub.view(surface).toPicture(pointer);
    guard = { touch: new TouchGuard(surface, pointer, picture, isLifted), pointerId: pointer.id };
  }

  const recognizer = new Recognizer(
    {
      board: () => board,
      view: () => hub.view(surface),
      state: (pointerType) => (enabled && !isDestroyed ? surface.state(pointerType) : 'off'),
      isHeard: (type) => events.isHeard(type),
      emit(type, report) {
        guardTouch(type, report);
        events.emit(type, () => eventOf(type, report));
      },
    },
    settings,
  );

  const tellOfDrags = () => attachment.wantDrags?.(DRAG_TYPES.some((type) => events.isHeard(type)));

  const input: CellInput = {
    get grid() {
      return board;
    },
    set grid(next) {
      board = checkSpace(next);
      recognizer.cancel();
    },
    get enabled() {
      return enabled;
    },
    set enabled(next) {
      enabled = next;
      if (!next) recognizer.stop();
    },
    on(type, handler) {
      const unsubscribe = events.on(type, handler);
      tellOfDrags();
      return () => {
        unsubscribe();
        tellOfDrags();
      };
    },
    claimDrag: () => recognizer.claim(),
    cellToScreen: (cell) => viewNow().toScreen(board.cellToWorld(cell)),
    worldToScreen(world) {
      checkPointShape(world);
      return viewNow().toScreen(world);
    },
    screenToWorld(screen) {
      checkPointShape(screen);
      return viewNow().toWorld(screen);
    },
    destroy() {
      if (isDestroyed) return;
      isDestroyed = true;
      events.clear();
      leaveHub();
      detach();
    },
  };
  const leaveHub = hub.addInput(recognizer);
  const detach = attachment.attach(input.destroy);
  return input;
}
