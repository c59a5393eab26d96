import { withErrorsReported } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import { type Point, samePoint } from '../../geometry/space.js';
import { centresOf } from '../../pieces/footing.js';
import { landingOf } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import { positionOf } from '../../pieces/placement.js';
import type { CellEvent } from '../gestures/events.js';
import { pointerAt } from '../page/surface.js';
import { type CarryBoard, isOnCell, isShownAt, type Landing, pieceOf, spotOn } from './board.js';
import { onCallOff } from './calling-off.js';
import { Carrier } from './carrier.js';
import { DragTaps } from './drag-taps.js';
import type { DragOptions } from './drag-types.js';
import { scrollAtEdge } from './edge-scroll.js';
import type { Hold } from './hold.js';

/** The finger that has the held piece. */
interface Finger<T> {
  readonly hold: Hold<T>;
  /** From the centre of the cell that the piece is held by to where it was grabbed, in world units. */
  readonly grab: Point;
  /** Where the finger itself is, in client coordinates. */
  tip: Point;
  /** Where it holds the piece, which `touchOffset` sets apart from its tip. */
  screen: Point;
  readonly pointerType: string;
  readonly followAgain: (() => void) | undefined;
}

function gripCentre<T>({ link }: CarryBoard<T>, { screen, grab }: Finger<T>): Point {
  const world = link.view().toWorld(screen);
  return { x: world.x - grab.x, y: world.y - grab.y };
}

/** Where the piece is drawn under a finger, with one board's cells. */
function positionUnder<T>(finger: Finger<T>, board: CarryBoard<T>): Point {
  const { footprint, spot, gripCell } = finger.hold;
  const space = layoutOf(board.pieces.grid) ?? board.pieces.grid;
  const fits = footprint.shape.every((cell) => space.has(cell));
  const position = fits ? positionOf(space, spotOn(spot, footprint.shape)) : spot.offset;
  const from = fits ? space.cellToWorld(gripCell) : { x: 0, y: 0 };
  const to = gripCentre(board, finger);
  return { x: to.x + (position.x - from.x), y: to.y + (position.y - from.y) };
}

/** Turns the gestures of some boards into the calls of a `Carrier`. */
export class DragGestures<T> {
  readonly carrier: Carrier<T>;
  readonly #taps: DragTaps<T>;
  readonly #touchOffset: Point;
  #finger: Finger<T> | undefined;
  /** A tween or a step may have had the pressed piece away from its cells. */
  #drawnAtPress: Point | undefined;

  constructor(boards: readonly CarryBoard<T>[], options: DragOptions<T>, touchOffset: Point) {
    this.#touchOffset = touchOffset;
    this.carrier = new Carrier(boards, options, (hold) => this.#keepUp(hold));
    this.#taps = new DragTaps(this.carrier, () => this.#finger !== undefined);
  }

  turn(turns: number): void {
    const hold = this.carrier.carried;
    this.carrier.turn(turns);
    if (this.#finger) this.#follow(this.#finger, true);
    else if (hold) this.#taps.aimAgain(hold);
  }

  /** Returns the functions that stop. */
  listenTo(board: CarryBoard<T>): (() => void)[] {
    const { input, link } = board;
    const onOurs = (
      type: 'dragmove' | 'dragend' | 'cancel',
      act: (finger: Finger<T>, event: CellEvent) => void,
    ) => input.on(type, (event) => this.#finger?.hold.home.input === input && act(this.#finger, event));
    return [
      link.events.on('begin', ({ piece, button }) => button === 0 && this.#onBegin(board, piece)),
      link.events.on('destroy', () => this.carrier.close(false)),
      input.on('dragstart', (event) => this.#onDragStart(board, event)),
      onOurs('dragmove', (finger, event) => {
        finger.tip = event.screen;
        finger.screen = this.#heldAt(event);
        this.#follow(finger, true);
      }),
      onOurs('dragend', (finger) => this.#onDragEnd(finger)),
      onOurs('cancel', ({ hold }) => (hold.isCarried ? hold.sendBack('called-off') : this.#releaseFinger())),
      ...this.#taps.listenTo(board),
    ];
  }

  /** Draws the held piece under the finger, and finds where it would land. Unless the finger has acted, the game hears only of what has changed. */
  #follow(finger: Finger<T>, hasActed: boolean): void {
    const { hold } = finger;
    const { drawn } = hold;
    if (!hold.isCarried) return;
    const isNews = hasActed || hold.isStale;
    const landing = this.#landingUnder(finger);
    const board =
      landing?.board ??
      (drawn.board.link.surface.state(finger.pointerType) === 'on' ? drawn.board : hold.home);
    const position = positionUnder(finger, board);
    if (isNews || board !== drawn.board || !samePoint(position, drawn.position)) hold.show(board, position);
    if (isNews || !hold.isAimedAt(landing)) hold.aim(landing);
  }

  /** The game goes on under a still finger: boards change, cameras move, tweens run and scenes pause. Returns the function that stops. */
  #keepUp(hold: Hold<T>): () => void {
    const { surface } = hold.home.link;
    let lastTime = performance.now();
    const onFrame = () => {
      frame = requestAnimationFrame(onFrame);
      const now = performance.now();
      this.#cancelIfPaused(hold);
      const finger = hold.isCarried ? this.#finger : undefined;
      if (finger) scrollAtEdge(hold.drawn.board, finger, now - lastTime);
      lastTime = now;
      if (finger) this.#follow(finger, false);
      else hold.followBoards();
    };
    let frame = requestAnimationFrame(onFrame);
    const pin = () => {
      this.#cancelIfPaused(hold);
      if (!this.#finger) hold.followBoards();
      const isMoved = hold === this.carrier.hold && hold.drawn.pose.type !== 'home';
      if (isMoved) hold.home.pieces[CORE].presenter?.show(hold.piece, hold.drawn.position);
    };
    const stopPinning = surface.onDraw?.(() => withErrorsReported(pin));
    const followAgain = surface.drivenCamera?.()?.waitFor(hold.piece);
    const stopListening = onCallOff(surface.element, hold);
    return () => {
      cancelAnimationFrame(frame);
      stopPinning?.();
      followAgain?.();
      stopListening();
      this.#releaseFinger();
    };
  }

  /** A finger takes the piece off a board that has paused. Without one, it would be stuck there. A game may pause while it confirms a drop. */
  #cancelIfPaused(hold: Hold<T>): void {
    const needed = this.#finger ? [hold.home] : [hold.home, hold.drawn.board];
    const isPaused = needed.some(({ link }) => link.surface.state('mouse') === 'paused');
    if (isPaused && hold.isCarried) hold.sendBack('called-off');
  }

  /** A camera that the library does not drive has to be held from the press, or it would start first. */
  #onBegin({ pieces, link }: CarryBoard<T>, piece: unknown): void {
    const seat = piece === undefined ? undefined : pieces[CORE].seating.seats.get(piece as T);
    if (!seat) return;
    this.#drawnAtPress = pieces[CORE].presenter?.positionOf(seat.piece);
    if (this.carrier.canLift(seat.piece)) link.holdCamera();
  }

  #onDragStart(board: CarryBoard<T>, event: CellEvent): void {
    const { carrier } = this;
    const piece = pieceOf(board, event);
    if (piece === undefined || event.button !== 0 || this.#finger || carrier.hold !== carrier.carried) return;
    const place = board.pieces[CORE].seatOf(piece).placement.position;
    const drawn = piece === event.piece ? (this.#drawnAtPress ?? place) : place;
    // Where the same spot of the piece would be, were it at rest on its cells.
    const pressed = { x: event.world.x + place.x - drawn.x, y: event.world.y + place.y - drawn.y };
    const hold = carrier.lift(piece, pressed);
    if (!hold) return;
    const centre = centresOf(board.pieces.grid, hold.spot)[hold.grip] as Point;
    const grab = { x: pressed.x - centre.x, y: pressed.y - centre.y };
    const followAgain = board.pieces[CORE].presenter && board.link.surface.stopFollowing?.(piece);
    this.#finger = {
      hold,
      grab,
      tip: event.screen,
      screen: this.#heldAt(event),
      pointerType: event.pointerType,
      followAgain,
    };
    board.input.claimDrag();
  }

  /** Whatever the game's functions throw, the piece must not stay in the air. */
  #onDragEnd(finger: Finger<T>): void {
    try {
      this.#follow(finger, false);
    } finally {
      this.#releaseFinger();
      finger.hold.drop(
        this.#openBoards(finger).some((board) => isOnCell(board, finger.screen, finger.pointerType)),
      );
    }
  }

  #heldAt({ screen, pointerType }: CellEvent): Point {
    const { x, y } = this.#touchOffset;
    return pointerType === 'touch' ? { x: screen.x + x, y: screen.y + y } : screen;
  }

  #releaseFinger(): void {
    this.#finger?.followAgain?.();
    this.#finger = undefined;
  }

  /** The last first. */
  #openBoards({ screen, pointerType }: Finger<T>): CarryBoard<T>[] {
    const pointer = pointerAt(screen, pointerType);
    return this.carrier.boards
      .filter(({ link }) => isShownAt(link, pointer) && link.view().blockerAt(pointer) !== 'hud')
      .reverse();
  }

  /** A board with a cell under the finger comes first, and of several the last. A piece may hang over an edge by a cell. */
  #landingUnder(finger: Finger<T>): Landing<T> | undefined {
    const { hold, screen, pointerType } = finger;
    const open = this.#openBoards(finger);
    const underFinger = open.find((board) => isOnCell(board, screen, pointerType));
    for (const board of underFinger ? [underFinger] : open) {
      const { grid } = board.pieces;
      const layout = layoutOf(grid);
      const reach = layout ? Math.min(layout.tileWidth, layout.tileHeight) * (underFinger ? 1 : 0.5) : 0;
      const cells = landingOf(grid, hold.footprint.shape, hold.gripCell, gripCentre(board, finger), reach);
      if (cells) return { board, cells };
    }
    return undefined;
  }
}
