import { withErrorsReported } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import { type Point, samePoint } from '../../geometry/space.js';
import { centresOf } from '../../pieces/footing.js';
import { landingOf } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import type { CellEvent, CellInput } from '../gestures/events.js';
import { pointerAt } from '../page/surface.js';
import { type Board, isOnCell, pieceOf } from './board.js';
import { onCallOff } from './calling-off.js';
import { Carrier } from './carrier.js';
import { DragTaps } from './drag-taps.js';
import type { DragOptions } from './drag-types.js';
import { scrollAtEdge } from './edge-scroll.js';
import { type CarryBoard, gripCell, gripOffset, type Hold, type Landing } from './hold.js';

/** The finger that has the held piece. */
interface Finger {
  readonly input: CellInput;
  /** From the centre of the cell that the piece is held by to where it was grabbed, in world units. */
  readonly grab: Point;
  screen: Point;
  readonly pointerType: string;
  readonly followAgain: (() => void) | undefined;
}

/** Turns the gestures of some boards into the calls of a `Carrier`. */
export class DragGestures<T> {
  readonly #boards: readonly Board<T>[];
  readonly carrier: Carrier<T>;
  readonly #taps: DragTaps<T>;
  #finger: Finger | undefined;
  /** A tween or a step may have had the pressed piece away from its cells. */
  #drawnAtPress: Point | undefined;

  constructor(boards: readonly Board<T>[], options: DragOptions<T>) {
    this.#boards = boards;
    this.carrier = new Carrier(boards, options, (hold) => this.#keepUp(hold));
    this.#taps = new DragTaps(boards, this.carrier, () => this.#finger !== undefined);
  }

  turn(turns: number): void {
    if (this.#finger) {
      this.carrier.turn(turns);
      this.#follow(true);
    } else this.#taps.turn(turns);
  }

  /** Returns the functions that stop. */
  listenTo(board: Board<T>, tapToMove: boolean): (() => void)[] {
    const { input, link } = board;
    const ifOurs = (action: (finger: Finger, event: CellEvent) => void) => (event: CellEvent) => {
      if (this.#finger?.input === input) action(this.#finger, event);
    };
    const stops = [
      link.events.on('begin', ({ piece }) => this.#onBegin(board, piece as T | undefined)),
      link.events.on('destroy', () => this.carrier.cancel()),
      input.on('dragstart', (event) => this.#onDragStart(board, event)),
      input.on(
        'dragmove',
        ifOurs((finger, { screen }) => {
          finger.screen = screen;
          this.#follow(true);
        }),
      ),
      input.on(
        'dragend',
        ifOurs((finger) => this.#onDragEnd(finger)),
      ),
      input.on(
        'cancel',
        ifOurs(() => (this.carrier.hold?.isWaiting ? this.#releaseFinger() : this.carrier.cancel())),
      ),
    ];
    return [...stops, ...this.#taps.listenTo(board, tapToMove)];
  }

  /** Draws the held piece under the finger, and finds where it would land. Unless the finger has acted, the game hears only of what has changed. */
  #follow(hasActed: boolean): void {
    const finger = this.#finger;
    const { hold } = this.carrier;
    if (!finger || !hold || hold.isWaiting) return;
    const isNews = hasActed || hold.isStale;
    const landing = this.#landingUnder(finger);
    const isStillShown = hold.shownOn.link.surface.state(finger.pointerType) === 'on';
    const board = landing?.site ?? (isStillShown ? hold.shownOn : hold.home);
    const centre = this.#gripCentre(board, finger);
    const offset = gripOffset(hold, board.pieces.grid);
    const position = { x: centre.x + offset.x, y: centre.y + offset.y };
    const isThere = board === hold.shownOn && hold.position && samePoint(position, hold.position);
    if (isNews || !isThere) this.carrier.show(board, position);
    if (isNews || !this.carrier.isAimedAt(landing)) this.carrier.aim(landing);
  }

  /** The game goes on under a still finger: boards change, cameras move, tweens run and scenes pause. Returns the function that stops. */
  #keepUp(hold: Readonly<Hold<T>>): () => void {
    let lastTime = performance.now();
    const onFrame = () => {
      frame = requestAnimationFrame(onFrame);
      const now = performance.now();
      this.#cancelIfPaused(hold);
      this.#scroll(hold, now - lastTime);
      lastTime = now;
      if (this.#finger && !hold.isWaiting) this.#follow(false);
      else this.carrier.followBoards();
    };
    let frame = requestAnimationFrame(onFrame);
    const stopPinning = hold.home.link.surface.onDraw?.(() =>
      withErrorsReported(() => {
        this.#cancelIfPaused(hold);
        if (this.carrier.hold === hold && hold.position)
          hold.home.pieces[CORE].presenter?.show(hold.piece, hold.position);
      }),
    );
    // Once the game has been asked to confirm a drop, the player cannot take it back.
    const stopListening = onCallOff(hold.home.link.surface.element, () => {
      if (!hold.isWaiting) this.carrier.cancel();
      return !hold.isWaiting;
    });
    return () => {
      cancelAnimationFrame(frame);
      stopPinning?.();
      stopListening();
      this.#releaseFinger();
    };
  }

  /** A finger takes the piece off a board that has paused. Without one, it would be stuck there. A game may pause while it confirms a drop. */
  #cancelIfPaused({ home, shownOn, isWaiting }: Readonly<Hold<T>>): void {
    if (isWaiting) return;
    const needed = this.#finger ? [home] : [home, shownOn];
    if (needed.some(({ link }) => link.surface.state('mouse') === 'paused')) this.carrier.cancel();
  }

  #scroll({ shownOn }: Readonly<Hold<T>>, milliseconds: number): void {
    const finger = this.#finger;
    const speed = this.#boards.find((board) => board === shownOn)?.scrollSpeed;
    if (finger && speed && shownOn.link.surface.state(finger.pointerType) === 'on')
      scrollAtEdge(shownOn.link, finger.screen, speed, milliseconds);
  }

  /** A camera that the library does not drive has to be held from the press, or it would start first. */
  #onBegin({ pieces, link }: Board<T>, piece: T | undefined): void {
    const seat = piece === undefined ? undefined : pieces[CORE].seating.seats.get(piece);
    this.#drawnAtPress = seat && (pieces[CORE].presenter?.positionOf(seat.piece) ?? seat.placement.position);
    if (seat && this.carrier.canLift(seat.piece)) link.holdCamera();
  }

  #onDragStart(board: Board<T>, event: CellEvent): void {
    const piece = pieceOf(board, event);
    if (piece === undefined || event.button !== 0 || this.#finger || this.carrier.hold?.isWaiting) return;
    const place = board.pieces[CORE].seatOf(piece).placement.position;
    const drawn = piece === event.piece ? (this.#drawnAtPress ?? place) : place;
    // Where the same spot of the piece would be, were it at rest on its cells.
    const pressed = { x: event.world.x + place.x - drawn.x, y: event.world.y + place.y - drawn.y };
    const wasLifted = this.carrier.lift(piece, pressed);
    const { hold } = this.carrier;
    if (!wasLifted || !hold) return;
    const centre = centresOf(board.pieces.grid, hold.stance)[hold.grip] as Point;
    this.#finger = {
      input: board.input,
      grab: { x: pressed.x - centre.x, y: pressed.y - centre.y },
      screen: event.screen,
      pointerType: event.pointerType,
      followAgain: board.pieces[CORE].presenter && board.link.surface.stopFollowing?.(piece),
    };
    board.input.claimDrag();
  }

  /** Whatever the game's functions throw, the piece must not stay in the air. */
  #onDragEnd(finger: Finger): void {
    try {
      this.#follow(false);
    } finally {
      this.#releaseFinger();
      this.carrier.drop(
        this.#openBoards(finger).some((board) => isOnCell(board, finger.screen, finger.pointerType)),
      );
    }
  }

  #releaseFinger(): void {
    this.#finger?.followAgain?.();
    this.#finger = undefined;
  }

  /** The last first. */
  #openBoards({ screen, pointerType }: Finger): Board<T>[] {
    return this.#boards
      .filter(({ link }) => ['none', 'world'].includes(link.coverAt(pointerAt(screen, pointerType))))
      .reverse();
  }

  #gripCentre({ link }: CarryBoard<T>, { screen, grab }: Finger): Point {
    const world = link.view().toWorld(screen);
    return { x: world.x - grab.x, y: world.y - grab.y };
  }

  /** A board with a cell under the finger comes first, and of several the last. A piece may hang over an edge by a cell. */
  #landingUnder(finger: Finger): Landing<T> | undefined {
    const hold = this.carrier.hold;
    const { screen, pointerType } = finger;
    const open = this.#openBoards(finger);
    const underFinger = open.find((board) => isOnCell(board, screen, pointerType));
    for (const board of underFinger ? [underFinger] : open) {
      const { grid } = board.pieces;
      const layout = layoutOf(grid);
      const reach = layout ? Math.min(layout.tileWidth, layout.tileHeight) * (underFinger ? 1 : 0.5) : 0;
      const cells =
        hold && landingOf(grid, hold.shape, gripCell(hold), this.#gripCentre(board, finger), reach);
      if (cells) return { site: board, cells };
    }
    return undefined;
  }
}
