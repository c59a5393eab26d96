import { checkOptionalFunction, checkOptions, refuse } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import { type Cell, checkSize, type Point } from '../../geometry/space.js';
import { landingOf } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { CellEvent, CellInput } from '../gestures/events.js';
import { links } from '../gestures/input-link.js';
import type { Pointer } from '../page/surface.js';
import { Carrier, gripCell, gripOffset, type Landing, type Site } from './carrier.js';
import type { DragBoard, DragOptions, PieceDrag } from './drag-types.js';
import { EdgeScroller } from './edge-scroller.js';

interface Board<T> extends Site<T> {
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
}

const DEFAULT_SCROLL_SPEED = 600;

const pointerAt = (screen: Point, type: string): Pointer => ({
  ...screen,
  id: -1,
  type,
  button: 0,
  buttons: 1,
  time: 0,
  path: [],
});

function readBoard<T>(board: DragBoard<T>, options: DragOptions<T>): Board<T> {
  const link = links.get(board?.input);
  if (!link || !board.pieces?.[CORE]) return refuse('A board', board, '{ input, pieces }');
  const scroll = board.edgeScroll ?? options.edgeScroll ?? false;
  const scrollSpeed =
    typeof scroll === 'boolean' ? (scroll ? DEFAULT_SCROLL_SPEED : 0) : checkSize('edgeScroll', scroll);
  return { input: board.input, pieces: board.pieces, link, scrollSpeed };
}

/** Turns the gestures of some boards into the calls of a `Carrier`. */
class DragGestures<T> {
  readonly #boards: readonly Board<T>[];
  readonly #carrier: Carrier<T>;
  readonly #scroller = new EdgeScroller(() => this.follow());
  #finger: Finger | undefined;
  #releaseCamera: (() => void) | undefined;

  constructor(boards: readonly Board<T>[], carrier: Carrier<T>) {
    this.#boards = boards;
    this.#carrier = carrier;
    for (const type of ['drop', 'cancel'] as const) carrier.events.on(type, () => this.#endCarry());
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
      link.events.on('destroy', () => this.#carrier.cancel()),
      link.events.on('end', () => this.freeCamera()),
      input.on('dragstart', (event) => this.#onDragStart(board, event)),
      input.on(
        'dragmove',
        ifOurs(({ screen }) => this.follow(screen)),
      ),
      input.on(
        'dragend',
        ifOurs(() => this.#carrier.drop()),
      ),
      input.on(
        'cancel',
        ifOurs(() => this.#carrier.cancel()),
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
    const finger = this.#finger;
    const hold = this.#carrier.hold;
    if (!finger || !hold) return;
    finger.screen = screen ?? finger.screen;
    const landing = this.#landingUnder(finger);
    const board = (landing?.site ?? hold.shownOn) as Board<T>;
    const centre = this.#gripCentre(board, finger);
    const offset = gripOffset(hold, board.pieces.grid);
    this.#carrier.show(board, { x: centre.x + offset.x, y: centre.y + offset.y });
    this.#carrier.aim(landing);
    if (this.#finger) this.#scroller.watch(board.link, finger.screen, board.scrollSpeed);
  }

  #pieceOf(board: Board<T>, { piece, cell }: CellEvent): T | undefined {
    return board.pieces.has(piece as T) ? (piece as T) : cell && board.pieces.at(cell);
  }

  /** A camera that the library does not drive has to be held from the press, or it would start first. */
  #onBegin(board: Board<T>, piece: T | undefined): void {
    const isLiftable = piece !== undefined && board.pieces.has(piece) && this.#carrier.canLift(piece);
    if (isLiftable) this.#releaseCamera ??= board.link.surface.holdCamera?.();
  }

  #onDragStart(board: Board<T>, event: CellEvent): void {
    const piece = this.#pieceOf(board, event);
    if (piece === undefined || event.button !== 0 || this.#finger) return;
    const wasLifted = this.#carrier.lift(piece, event.world);
    const hold = this.#carrier.hold;
    if (!wasLifted || !hold) return;
    const centre = board.pieces.grid.cellToWorld(gripCell(hold));
    const grab = { x: event.world.x - centre.x, y: event.world.y - centre.y };
    this.#finger = { input: board.input, grab, screen: event.screen, pointerType: event.pointerType };
    this.#releaseCamera ??= board.link.surface.holdCamera?.();
    board.input.claimDrag();
  }

  #onTap(board: Board<T>, event: CellEvent): void {
    if (event.button !== 0 || this.#finger) return;
    const hold = this.#carrier.hold;
    const piece = this.#pieceOf(board, event);
    if (!event.cell && piece === undefined) this.#onMiss(board, event);
    else if (hold && piece === hold.piece && hold.turns === 0) this.#carrier.cancel();
    else if (hold) this.#putDown(board, event, piece === hold.piece ? undefined : piece);
    else if (piece !== undefined) this.#carrier.lift(piece, event.world);
  }

  /** A miss on this board may be a tap on another. */
  #onMiss(board: Board<T>, { screen, pointerType }: CellEvent): void {
    const isOnAnother = this.#boards.some(
      (other) => other !== board && this.#isOnCell(other, screen, pointerType),
    );
    if (!isOnAnother) this.#carrier.cancel();
  }

  /** A tap on another piece that cannot be swapped or taken picks that one up instead. */
  #putDown(board: Board<T>, { cell, world }: CellEvent, other: T | undefined): void {
    if (cell) this.#aimByGrip(board, cell);
    if (other !== undefined && !this.#carrier.hold?.canDrop) {
      const wasLifted = this.#carrier.lift(other, world);
      if (wasLifted) return;
    }
    this.#carrier.drop();
  }

  #aimByGrip(board: Board<T>, cell: Cell): void {
    const hold = this.#carrier.hold;
    const { grid } = board.pieces;
    if (!hold || !grid.has(cell)) return;
    const cells = landingOf(grid, hold.shape, gripCell(hold), grid.cellToWorld(cell));
    this.#carrier.aim(cells && { site: board, cells });
  }

  #gripCentre({ link }: Board<T>, { screen, grab }: Finger): Point {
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
    const hold = this.#carrier.hold;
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

  #endCarry(): void {
    if (!this.#finger) return;
    this.#finger = undefined;
    this.#scroller.stop();
  }

  freeCamera(): void {
    this.#releaseCamera?.();
    this.#releaseCamera = undefined;
  }
}

/** Lets the player carry pieces, on one board or between several. */
export function dragPieces<T>(
  boards: DragBoard<T> | readonly DragBoard<T>[],
  options: DragOptions<T> = {},
): PieceDrag<T> {
  checkOptions(options, '{ swap: true }');
  checkOptionalFunction('canLift', options.canLift, '(piece) => boolean');
  checkOptionalFunction('canDrop', options.canDrop, '({ piece, to }) => boolean');
  const sites = ([boards].flat() as DragBoard<T>[]).map((board) => readBoard(board, options));
  if (sites.length === 0) refuse('boards', boards, 'at least one { input, pieces }');
  const carrier = new Carrier<T>(sites, options);
  const gestures = new DragGestures(sites, carrier);
  for (const { link, pieces } of sites) link.usePieces(pieces as Pieces<unknown>);
  const stops = sites.flatMap((board) => gestures.listenTo(board, options.tapToMove ?? false));

  return {
    get held() {
      return carrier.hold?.piece;
    },
    lift: (piece) => carrier.lift(piece),
    moveTo(cell, pieces = carrier.hold?.shownOn.pieces) {
      const site = pieces ? sites.find((each) => each.pieces === pieces) : sites[0];
      return carrier.moveTo(cell, site ?? refuse('pieces', pieces, 'those of one of the boards'));
    },
    turn(turns = 1) {
      const landing = carrier.hold?.landing;
      carrier.turn(turns);
      if (gestures.isCarrying) gestures.follow();
      else if (landing) carrier.moveTo(landing.cells[0], landing.site);
    },
    drop: () => carrier.drop(),
    cancel: () => carrier.cancel(),
    on: (type, handler) => carrier.events.on(type, handler),
    destroy() {
      carrier.cancel();
      gestures.freeCamera();
      for (const stop of stops) stop();
      carrier.events.clear();
    },
  };
}
