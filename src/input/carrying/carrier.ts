import { refuse, reportToPage } from '../../errors.js';
import { type Cell, checkCell, copyCell, distanceBetween, type Point } from '../../geometry/space.js';
import { withOutbox } from '../../maps/announcer.js';
import { Emitter } from '../../maps/emitter.js';
import { centresOf } from '../../pieces/footing.js';
import { shapeOn } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import { atRest, nameOf } from '../../pieces/placement.js';
import { type CarryBoard, placeOf } from './board.js';
import type { DragEvents, DragOptions } from './drag-types.js';
import { Hold, type HoldHost } from './hold.js';

/** Holds one piece at a time. */
export class Carrier<T> implements HoldHost<T> {
  readonly events = new Emitter<DragEvents<T>>(
    ['lift', 'carry', 'preview', 'turn', 'drop', 'cancel'],
    reportToPage,
  );
  readonly boards: readonly CarryBoard<T>[];
  readonly options: DragOptions<T>;
  readonly #whileHeld: (hold: Hold<T>) => () => void;
  #latest: Hold<T> | undefined;
  #isClosed = false;

  /** `whileHeld` is called for each piece that is picked up, and what it returns when that is let go. */
  constructor(
    boards: readonly CarryBoard<T>[],
    options: DragOptions<T>,
    whileHeld: (hold: Hold<T>) => () => void,
  ) {
    this.boards = boards;
    this.options = options;
    this.#whileHeld = whileHeld;
  }

  get hold(): Hold<T> | undefined {
    return this.#latest?.state.type === 'over' ? undefined : this.#latest;
  }

  /** The same, while the player can move it. */
  get carried(): Hold<T> | undefined {
    return this.#latest?.isCarried ? this.#latest : undefined;
  }

  canLift(piece: T): boolean {
    const home =
      this.#boardOf(piece) ?? refuse('The piece', nameOf(piece), 'one that is on one of the boards');
    return this.options.canLift?.(piece, placeOf(home, home.pieces[CORE].seatOf(piece))) ?? true;
  }

  /** Holds the piece by its cell that is nearest to `grab`, or by its anchor. A lift from a handler goes before this one. */
  lift(piece: T, grab?: Point): Hold<T> | undefined {
    if (!this.canLift(piece)) return undefined;
    this.cancel();
    const home = this.#boardOf(piece);
    if (!home || this.hold || this.#isClosed) return undefined;
    const core = home.pieces[CORE];
    let hold: Hold<T> | undefined;
    // It is held before the end of its walk is told.
    withOutbox((outbox) => {
      core.presenter?.setCarried(piece, true);
      core.settle(piece, outbox);
      const spot = atRest(core.seatOf(piece));
      const gaps = centresOf(core.grid, spot).map((centre) => (grab ? distanceBetween(grab, centre) : 0));
      hold = new Hold(this, { piece, home, spot }, gaps.indexOf(Math.min(...gaps)));
      hold.undos.push(this.#whileHeld(hold));
      this.#latest = hold;
      outbox.push(() => hold?.begin());
    });
    return hold === this.hold ? hold : undefined;
  }

  moveTo(cell: Cell, board: CarryBoard<T>): boolean {
    checkCell(cell);
    const hold = this.carried;
    if (!hold) return false;
    const { shape } = hold.footprint;
    const cells = shapeOn(board.pieces.grid, shape, shape[0], copyCell(cell));
    if (cells) hold.showOver({ board, cells });
    hold.aim(cells && { board, cells });
    return hold.state.aim?.canDrop ?? false;
  }

  followBoards(): void {
    this.hold?.followBoards();
  }

  turn(turns: number): void {
    if (!Number.isInteger(turns)) refuse('turns', turns, 'a whole number');
    this.carried?.turn(turns);
  }

  drop(isOverBoard = false): boolean {
    return this.hold?.drop(isOverBoard) ?? false;
  }

  cancel(): void {
    this.hold?.sendBack('called-off');
  }

  /** Sends back any held piece, and lets no handler lift another meanwhile or, `forGood`, ever after. */
  close(forGood: boolean): void {
    const staysClosed = forGood || this.#isClosed;
    this.#isClosed = true;
    try {
      this.cancel();
    } finally {
      this.#isClosed = staysClosed;
    }
  }

  #boardOf(piece: T): CarryBoard<T> | undefined {
    return this.boards.find(({ pieces }) => pieces.has(piece));
  }
}
