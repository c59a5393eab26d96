import { reportToPage } from '../../errors.js';
import { checkSpace } from '../../geometry/abilities.js';
import { facingOf } from '../../geometry/facing.js';
import { type Cell, type CellSpace, checkPointShape } from '../../geometry/space.js';
import { Emitter } from '../../maps/emitter.js';
import type { Pieces } from '../../pieces/pieces.js';
import { modifiersOf } from '../page/modifier-keys.js';
import { PointerHub } from '../page/pointer-hub.js';
import { type CameraHold, type Surface, View } from '../page/surface.js';
import { TouchGuard } from '../page/touch-guard.js';
import {
  type CellEvents,
  type CellInput,
  type CellPointer,
  EVENT_TYPES,
  type GestureOptions,
  type PieceOptions,
  readGestureOptions,
} from './events.js';
import { type InputLink, type LinkEvents, links } from './input-link.js';
import type { Place } from './locator.js';
import { PieceFinder } from './piece-finder.js';
import { Recognizer, type Report } from './recognizer.js';
import type { SurfaceOwner } from './surface-owner.js';

/** How an adapter ties an input to the life of its scene or element. */
export interface Attachment {
  /** Runs `destroy` when the scene ends. Returns the function that calls this off and tidies up. */
  attach(destroy: () => void, link: InputLink): () => void;
  /** Told whether anything listens for drags, each time that may have changed. */
  wantDrags?(isWanted: boolean): void;
}

/** The handlers of these may open something under the pointer: before it lifts, or as it does. */
const WHILE_DOWN: (keyof CellEvents)[] = ['press', 'longpress'];
const ON_LIFT: (keyof CellEvents)[] = ['tap', 'miss', 'dragend', 'swipe'];
const DRAG_TYPES: (keyof CellEvents)[] = ['dragstart', 'drag', 'dragmove', 'dragend', 'swipe'];

const copyPlace = ({ cell, world, screen }: Place) => ({
  cell: cell && { ...cell },
  world: { ...world },
  screen: { ...screen },
});

function eventOf<Piece>(
  type: keyof CellEvents,
  { place, pointer, button, start, swipe }: Report,
  finder: PieceFinder<unknown> | undefined,
): CellEvents<Piece>['swipe'] {
  // A piece that was pressed may have left the board since.
  const pressed = finder?.isPiece(place.piece) ? place.piece : undefined;
  const isByCell = type === 'drag' || (swipe && !start?.cell && pressed === undefined);
  const event = {
    ...copyPlace(place),
    ...(finder && { piece: isByCell ? finder.pieces.at(place.cell as Cell) : pressed }),
    pointerType: pointer.type,
    button,
    ...modifiersOf(pointer),
    ...(start && DRAG_TYPES.includes(type) && { start: copyPlace(start) }),
    ...(swipe && {
      neighbor: swipe.neighbor && { ...swipe.neighbor },
      direction: { ...swipe.direction },
      facing: facingOf(swipe.direction),
    }),
  };
  // The recognizer gives each type the cell that it promises.
  return event as CellEvents<Piece>['swipe'];
}

/** Joins a surface, the element's pointers and a recognizer into a `CellInput`. */
export function connect<Piece>(
  makeSurface: (owner: SurfaceOwner) => Surface,
  grid: CellSpace,
  options: GestureOptions & PieceOptions<Piece>,
  attachment: Attachment,
): CellInput<Piece> {
  let board = checkSpace(grid);
  let enabled = true;
  let isDestroyed = false;
  let guard: { touch: TouchGuard; pointerId: number } | undefined;
  const settings = readGestureOptions(options);
  let finder: PieceFinder<unknown> | undefined;
  let camera: CameraHold | undefined;
  const visitors = new Set<unknown>();
  const isPiece = (object: unknown) => visitors.has(object) || (finder?.isPiece(object) ?? false);
  const surface = makeSurface({ board: () => board, isPiece });
  const tellOfPieces = (pieces: Pieces<unknown>) => {
    finder ??= new PieceFinder(pieces, surface, options as PieceOptions<unknown>, () =>
      linkEvents.emit('piecesChange', () => undefined),
    );
  };
  if (options.pieces !== undefined) tellOfPieces(options.pieces as Pieces<unknown>);
  const events: Emitter<CellEvents<Piece>> = new Emitter(EVENT_TYPES, reportToPage, () =>
    attachment.wantDrags?.(DRAG_TYPES.some((type) => events.isHeard(type))),
  );
  const linkEvents = new Emitter<LinkEvents>(
    ['begin', 'hoverByKeys', 'tapByKeys', 'key', 'piecesChange', 'destroy'],
    reportToPage,
  );
  const hub = PointerHub.of(surface.element);
  const viewNow = () => new View(surface, surface.measure());

  const state = (pointerType: string) => (enabled && !isDestroyed ? surface.state(pointerType) : 'off');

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
      state,
      isHeard: (type) => events.isHeard(type),
      emit(type, report) {
        const makeEvent = () => eventOf<Piece>(type, report, finder);
        if (report.pointer.type !== 'keyboard') guardTouch(type, report);
        else if (type === 'hover' || type === 'tap') linkEvents.emit(`${type}ByKeys`, makeEvent);
        events.emit(type, makeEvent);
      },
      withPiece(place, pointer, isPress) {
        const view = finder && hub.view(surface);
        if (!view?.shows(pointer)) return place;
        return { ...place, piece: finder?.find(place, view.toPicture(pointer), pointer, isPress) };
      },
      onGesture(gesture) {
        camera?.release();
        camera = gesture && surface.cameraAtPress?.(gesture.press.id);
        if (!gesture) return;
        const { start, press } = gesture;
        linkEvents.emit('begin', () => ({ cell: start.cell, piece: start.piece, button: press.button }));
      },
    },
    settings,
  );

  function pointerNow(): CellPointer<Piece> | undefined {
    if (isDestroyed) return undefined;
    const picks = hub
      .pointersNow(surface)
      .filter(({ type }) => state(type) === 'on')
      .map((pointer) => ({ pointer, place: recognizer.placeUnder(pointer) }));
    // A thumb on a joystick must not hide the finger on the board.
    const pick = picks.find(({ place }) => place.cell || place.piece !== undefined) ?? picks[0];
    if (!pick) return undefined;
    const { pointer, place } = pick;
    return {
      ...copyPlace(place),
      ...(finder && { piece: place.piece as Piece | undefined }),
      pointerType: pointer.type,
      isDown: hub.isPressed(pointer),
    };
  }

  const link: InputLink = {
    surface,
    events: linkEvents,
    view: () => hub.view(surface),
    recognizer,
    board: () => board,
    pieces: () => finder?.core,
    state,
    holdCamera: () => camera?.hold(),
    seeThrough(object) {
      visitors.add(object);
      return () => visitors.delete(object);
    },
    tellOfPieces,
  };

  const input: CellInput<Piece> = {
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
    get pointer() {
      return pointerNow();
    },
    on: events.on,
    once: events.once,
    off: events.off,
    claimDrag() {
      recognizer.claim();
      camera?.hold();
    },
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
      linkEvents.emit('destroy', () => undefined);
      camera?.release();
      finder?.stopFollowing();
      leaveHub();
      detach();
    },
  };
  links.set(input, link);
  const leaveHub = hub.addInput(recognizer);
  const detach = attachment.attach(input.destroy, link);
  return input;
}
