import { withErrorsReported } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import { type Cell, type Point, samePoint } from '../../geometry/space.js';
import { centresOf } from '../../pieces/footing.js';
import { landingOf, shapeOn } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import type { CellEvent, CellInput } from '../gestures/events.js';
import type { Pointer } from '../page/surface.js';
import { Carrier } from './carrier.js';
import type { DragOptions } from './drag-types.js';
import { scrollAtEdge } from './edge-scroll.js';
import { gripCell, gripOffset, type Hold, type Landing, type Site } from './hold.js';

export interface Board<T> extends Site<T> {
  readonly input: CellInput;
  /** In CSS pixels a second; 0 for none. */
  readonly scrollSpeed: number;
}

/** The finger that has the held piece. */
interface Finger {
  readonly input: CellInput;
  /** From the centre of the cell that the piece is held by to where it was grabbed, in world units. */
  readonly grab: Point;
  screen: Point;
  readonly pointerType: string;
  readonly followAgain: (() => void) | undefined;
}

const pointerAt = (screen: Point, type: string): Pointer => ({
  ...screen,
  id: -1,
  type,
  button: 0,
  buttons: 1,
  time: 0,
  path: [],
});

/** Turns the gestures of some boards into the calls of a `Carrier`. */
export class DragGestures<T> {
  readonly #boards: readonly Board<T>[];
  readonly carrier: Carrier<T>;
  #finger: Finger | undefined;
  /** A tween or a step may have had the pressed piece away from its cells. */
  #drawnAtPress: Point | undefined;

  constructor(boards: readonly Board<T>[], options: DragOptions<T>) {
    this.#boards = boards;
    this.carrier = new Carrier(boards, options, (hold) => this.#keepUp(hold));
  }

  get isCarrying(): boolean {
    return this.#finger !== undefined;
  }

  /** Returns the functions that stop. */
  listenTo(board: Board<T>, tapToMove: boolean): (() => void)[] {
    const { input, link } = board;
    const ifOurs = (action: (event: CellEvent) => void) => (event: CellEvent) => {
      if (this.#finger?.input === input) action(event);
    };
    const stops = [
      link.events.on('begin', ({ piece }) => this.#onBegin(board, piece as T | undefined)),
      link.events.on('destroy', () => this.carrier.cancel()),
      input.on('dragstart', (event) => this.#onDragStart(board, event)),
      input.on(
        'dragmove',
        ifOurs(({ screen }) => this.follow(screen)),
      ),
      input.on(
        'dragend',
        ifOurs(() => {
          this.#follow(false);
          this.carrier.drop();
        }),
      ),
      input.on(
        'cancel',
        ifOurs(() => this.carrier.cancel()),
      ),
    ];
    if (!tapToMove) return stops;
    const onHover = ({ cell }: CellEvent) => {
      if (cell && !this.#finger) this.#aimByGrip(board, cell);
    };
    return [
      ...stops,
      input.on('hover', onHover),
      ...(['tap', 'miss'] as const).map((type) => input.on(type, (event) => this.#onTap(board, event))),
    ];
  }

  /** Draws the held piece under the finger, and finds where it would land. */
  follow(screen?: Point): void {
    if (this.#finger && screen) this.#finger.screen = screen;
    this.#follow(true);
  }

  /** Unless the finger has acted, the game hears only of what has changed. */
  #follow(hasActed: boolean): void {
    const finger = this.#finger;
    const { hold } = this.carrier;
    if (!finger || !hold) return;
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
      if (this.#finger) this.#follow(false);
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
    return () => {
      cancelAnimationFrame(frame);
      stopPinning?.();
      this.#finger?.followAgain?.();
      this.#finger = undefined;
    };
  }

  /** A finger takes the piece off a board that has paused. Without one, it would be stuck there. */
  #cancelIfPaused({ home, shownOn }: Readonly<Hold<T>>): void {
    const needed = this.#finger ? [home] : [home, shownOn];
    if (needed.some(({ link }) => link.surface.state('mouse') === 'paused')) this.carrier.cancel();
  }

  #scroll({ shownOn }: Readonly<Hold<T>>, milliseconds: number): void {
    const finger = this.#finger;
    const speed = this.#boards.find((board) => board === shownOn)?.scrollSpeed;
    if (finger && speed && shownOn.link.surface.state(finger.pointerType) === 'on')
      scrollAtEdge(shownOn.link, finger.screen, speed, milliseconds);
  }

  /** The piece whose art is under the pointer, or else the top one on the cell; but none that is hidden. */
  #pieceOf({ pieces, link }: Board<T>, { piece, cell }: CellEvent): T | undefined {
    const candidates = pieces.has(piece as T) ? [piece as T] : pieces.allAt(cell as Cell).reverse();
    return candidates.find((each) => !link.surface.hides(each));
  }

  /** A camera that the library does not drive has to be held from the press, or it would start first. */
  #onBegin({ pieces, link }: Board<T>, piece: T | undefined): void {
    const seat = piece === undefined ? undefined : pieces[CORE].seating.seats.get(piece);
    this.#drawnAtPress = seat && (pieces[CORE].presenter?.positionOf(seat.piece) ?? seat.placement.position);
    if (seat && this.carrier.canLift(seat.piece)) link.holdCamera();
  }

  #onDragStart(board: Board<T>, event: CellEvent): void {
    const piece = this.#pieceOf(board, event);
    if (piece === undefined || event.button !== 0 || this.#finger) return;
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

  #onTap(board: Board<T>, event: CellEvent): void {
    if (event.button !== 0 || this.#finger) return;
    const hold = this.carrier.hold;
    const piece = this.#pieceOf(board, event);
    if (!event.cell && piece === undefined) this.#onMiss(board, event);
    else if (hold && piece === hold.piece && hold.turns === 0) this.carrier.cancel();
    else if (hold) this.#putDown(board, event, piece === hold.piece ? undefined : piece);
    else if (piece !== undefined) this.carrier.lift(piece, event.world);
  }

  /** A miss on this board may be a tap on another. */
  #onMiss(board: Board<T>, { screen, pointerType }: CellEvent): void {
    const isOnAnother = this.#boards.some(
      (other) => other !== board && this.#isOnCell(other, screen, pointerType),
    );
    if (!isOnAnother) this.carrier.cancel();
  }

  /** A tap on another piece that cannot be swapped or taken picks that one up instead. */
  #putDown(board: Board<T>, { cell, world }: CellEvent, other: T | undefined): void {
    if (cell) this.#aimByGrip(board, cell);
    if (other !== undefined && !this.carrier.hold?.canDrop) {
      const wasLifted = this.carrier.lift(other, world);
      if (wasLifted) return;
    }
    this.carrier.drop();
  }

  #aimByGrip(board: Board<T>, cell: Cell): void {
    const hold = this.carrier.hold;
    const { grid } = board.pieces;
    if (!hold || !grid.has(cell)) return;
    // A hill or a higher floor may hide the cell's own centre.
    const cells =
      shapeOn(grid, hold.shape, gripCell(hold), cell) ??
      landingOf(grid, hold.shape, gripCell(hold), grid.cellToWorld(cell));
    this.carrier.aim(cells && { site: board, cells });
  }

  #gripCentre({ link }: Site<T>, { screen, grab }: Finger): Point {
    const world = link.view().toWorld(screen);
    return { x: world.x - grab.x, y: world.y - grab.y };
  }

  #isOnCell({ link, pieces }: Board<T>, screen: Point, pointerType: string): boolean {
    return (
      link.coverAt(pointerAt(screen, pointerType)) !== 'absent' &&
      pieces.grid.worldToCell(link.view().toWorld(screen)) !== undefined
    );
  }

  /** A board with a cell under the finger comes first, and of several the last. A piece may hang over an edge by a cell. */
  #landingUnder(finger: Finger): Landing<T> | undefined {
    const hold = this.carrier.hold;
    const { screen, pointerType } = finger;
    const open = this.#boards
      .filter(({ link }) => ['none', 'world'].includes(link.coverAt(pointerAt(screen, pointerType))))
      .reverse();
    const underFinger = open.find((board) => this.#isOnCell(board, screen, pointerType));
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
