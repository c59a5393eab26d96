import { withErrorsReported } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import { minus, type Point, plus, sameCell, samePoint } from '../../geometry/space.js';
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

type Grab<T> = Pick<Finger<T>, 'hold' | 'grab'>;

function gripCentre<T>({ link }: CarryBoard<T>, { screen, grab }: Finger<T>): Point {
  return minus(link.view().toWorld(screen), grab);
}

/** From the centre of the cell that a piece is held by to the piece's position, as it is turned now, with one board's cells. */
function gripToPosition<T>({ footprint, spot, gripCell }: Hold<T>, board: CarryBoard<T>): Point {
  const space = layoutOf(board.pieces.grid) ?? board.pieces.grid;
  if (!footprint.shape.every((cell) => space.has(cell))) return spot.offset;
  return minus(positionOf(space, spotOn(spot, footprint.shape)), space.cellToWorld(gripCell));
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
    const position = plus(gripCentre(board, finger), gripToPosition(hold, board));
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
    if (event.button !== 0 || this.#finger || carrier.hold !== carrier.carried) return;
    const taken = this.#takeTurned(board, event) ?? this.#lift(board, event);
    if (!taken) return;
    const followAgain = board.pieces[CORE].presenter && board.link.surface.stopFollowing?.(taken.hold.piece);
    const { screen: tip, pointerType } = event;
    this.#finger = { ...taken, tip, screen: this.#heldAt(event), pointerType, followAgain };
    board.input.claimDrag();
  }

  /** A piece that a tap has lifted, and that has been turned since, is taken as it is drawn: by its turned cells, or by its own. */
  #takeTurned(board: CarryBoard<T>, event: CellEvent): Grab<T> | undefined {
    const hold = this.carrier.carried;
    const layout = layoutOf(board.pieces.grid);
    if (!layout || hold?.home !== board || hold.footprint.turns === 0) return undefined;
    const grab = minus(event.world, minus(hold.drawn.position, gripToPosition(hold, board)));
    const pressed = layout.nearestCell(plus(layout.cellToWorld(hold.gripCell), grab));
    const isOnIt = hold.footprint.shape.some((cell) => sameCell(cell, pressed));
    return isOnIt || pieceOf(board, event) === hold.piece ? { hold, grab } : undefined;
  }

  #lift(board: CarryBoard<T>, event: CellEvent): Grab<T> | undefined {
    const piece = pieceOf(board, event);
    if (piece === undefined) return undefined;
    const place = board.pieces[CORE].seatOf(piece).placement.position;
    const drawn = piece === event.piece ? (this.#drawnAtPress ?? place) : place;
    // Where the same point of the piece would be, were it at rest on its cells.
    const pressed = plus(event.world, minus(place, drawn));
    const hold = this.carrier.lift(piece, pressed);
    const centre = hold && (centresOf(board.pieces.grid, hold.spot)[hold.grip] as Point);
    return centre && { hold, grab: minus(pressed, centre) };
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
    return pointerType === 'touch' ? plus(screen, this.#touchOffset) : screen;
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
