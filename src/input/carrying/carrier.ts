import { refuse } from '../../errors.js';
import { layoutOf } from '../../geometry/abilities.js';
import {
  type Cell,
  type CellSpace,
  checkCell,
  copyCell,
  distanceBetween,
  type Point,
} from '../../geometry/space.js';
import { turnCells } from '../../logic/shapes.js';
import { withOutbox } from '../../maps/announcer.js';
import { Emitter } from '../../maps/emitter.js';
import { type Shape, shapeOn } from '../../pieces/landing.js';
import { CORE, type PieceCore } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import { atRest, nameOf, positionOf, type Stance, sameCells } from '../../pieces/placement.js';
import type { PieceWrite } from '../../pieces/seating.js';
import { reportToPage } from '../gestures/connect.js';
import type { InputLink } from '../gestures/input-link.js';
import type { DragEvents, DragMove, DragOptions, DragPlace } from './drag-types.js';

/** A board, with the insides of its input and its pieces. */
export interface Site<T> {
  readonly pieces: Pieces<T>;
  readonly link: InputLink;
}

/** A place on a board that the held piece fits over, whether or not it is free. */
export interface Landing<T> {
  readonly site: Site<T>;
  readonly cells: Shape;
}

export interface Hold<T> {
  readonly piece: T;
  readonly home: Site<T>;
  readonly stance: Stance;
  /** The place in the footprint of the cell that it is held by. */
  readonly grip: number;
  shape: Shape;
  turns: number;
  /** The board that it is drawn on, and the function that takes its sprite home from there. */
  shownOn: Site<T>;
  bringHome: (() => void) | undefined;
  landing: Landing<T> | undefined;
  canDrop: boolean;
  readonly stopWatching: () => void;
}

/** The writes that one drop makes, for each set of pieces. */
type Writes<T> = Map<PieceCore<T>, Map<T, Stance | undefined>>;

/** The cell of its shape that a piece is held by. */
export const gripCell = <T>({ shape, grip }: Readonly<Hold<T>>): Cell => shape[grip] as Cell;

const placeOf = <T>({ pieces }: Site<T>, stance: Stance): DragPlace<T> => ({
  pieces,
  cell: copyCell(stance.cells[0]),
  cells: stance.cells.map((cell) => copyCell(cell)),
  position: positionOf(pieces.grid, stance),
});

/** Holds one piece at a time. The piece stays on its own cells until it is dropped, so nothing can be lost. */
export class Carrier<T> {
  readonly events = new Emitter<DragEvents<T>>(
    ['lift', 'carry', 'preview', 'turn', 'drop', 'cancel'],
    reportToPage,
  );
  readonly #sites: readonly Site<T>[];
  readonly #options: DragOptions<T>;
  #hold: Hold<T> | undefined;

  constructor(sites: readonly Site<T>[], options: DragOptions<T>) {
    this.#sites = sites;
    this.#options = options;
  }

  get hold(): Readonly<Hold<T>> | undefined {
    return this.#hold;
  }

  siteOf(piece: T): Site<T> {
    return (
      this.#sites.find(({ pieces }) => pieces.has(piece)) ??
      refuse('The piece', nameOf(piece), 'one that is on one of the boards')
    );
  }

  canLift(piece: T): boolean {
    const home = this.siteOf(piece);
    return this.#options.canLift?.(piece, placeOf(home, home.pieces[CORE].seatOf(piece))) ?? true;
  }

  /** Holds the piece by its cell that is nearest to `grab`, or by its anchor. */
  lift(piece: T, grab?: Point): boolean {
    if (!this.canLift(piece)) return false;
    this.cancel();
    const home = this.siteOf(piece);
    const core = home.pieces[CORE];
    const stance = atRest(core.seatOf(piece));
    core.presenter?.setCarried(piece, true);
    // This ends any walk.
    withOutbox((outbox) => core.settle(piece, outbox));
    const gaps = stance.cells.map((cell) => (grab ? distanceBetween(grab, core.grid.cellToWorld(cell)) : 0));
    const stopWatching = core.writes.subscribe((write) => this.#onHomeWrite(write));
    const grip = gaps.indexOf(Math.min(...gaps));
    this.#hold = {
      piece,
      home,
      stance,
      grip,
      shape: stance.cells,
      turns: 0,
      shownOn: home,
      bringHome: undefined,
      landing: undefined,
      canDrop: false,
      stopWatching,
    };
    this.events.emit('lift', () => ({ piece, from: placeOf(home, stance) }));
    return this.#hold !== undefined;
  }

  moveTo(cell: Cell, site: Site<T>): boolean {
    checkCell(cell);
    const hold = this.#hold;
    if (!hold) return false;
    const cells = shapeOn(site.pieces.grid, hold.shape, hold.shape[0], copyCell(cell));
    if (cells) this.show(site, positionOf(site.pieces.grid, { ...hold.stance, cells }));
    this.aim(cells && { site, cells });
    return this.#hold?.canDrop ?? false;
  }

  /** Draws the held piece on a board. */
  show(site: Site<T>, position: Point): void {
    const hold = this.#hold;
    if (!hold) return;
    const { piece, home } = hold;
    const { presenter } = home.pieces[CORE];
    if (presenter && site !== hold.shownOn) {
      hold.bringHome?.();
      hold.bringHome = site === home ? undefined : site.link.surface.adopt?.(piece, home.link.surface);
      presenter.setCarried(piece, true);
    }
    hold.shownOn = site;
    presenter?.show(piece, position);
    this.events.emit('carry', () => ({ piece, pieces: site.pieces, position: { ...position } }));
  }

  /** Sets where the held piece would land. */
  aim(landing: Landing<T> | undefined): void {
    const hold = this.#hold;
    if (!hold) return;
    const before = hold.landing;
    const canDrop = !!landing && this.#plan(hold, landing) !== undefined;
    const isSamePlace =
      before?.site === landing?.site && sameCells(before?.cells ?? [], landing?.cells ?? []);
    if (isSamePlace && canDrop === hold.canDrop) return;
    hold.landing = landing;
    hold.canDrop = canDrop;
    this.events.emit('preview', () => ({
      piece: hold.piece,
      to: landing && placeOf(landing.site, { ...hold.stance, cells: landing.cells }),
      canDrop,
    }));
  }

  turn(turns: number): void {
    if (!Number.isInteger(turns)) refuse('turns', turns, 'a whole number');
    const hold = this.#hold;
    if (!hold) return;
    const layout = layoutOf(hold.shownOn.pieces.grid);
    if (layout) hold.shape = turnCells(layout, hold.shape, gripCell(hold), turns) as [Cell];
    hold.turns += turns;
    this.events.emit('turn', () => ({ piece: hold.piece, turns }));
  }

  drop(): boolean {
    const hold = this.#hold;
    if (!hold) return false;
    let plan: { move: DragMove<T>; writes: Writes<T> } | undefined;
    try {
      plan = hold.landing && this.#plan(hold, hold.landing);
    } finally {
      if (!plan) this.#sendBack(hold, true);
    }
    if (!plan || !hold.landing) return false;
    const { move, writes } = plan;
    const { site } = hold.landing;
    const { presenter } = hold.home.pieces[CORE];
    if (presenter && site !== hold.shownOn) this.show(site, move.to.position);
    this.#letGo(hold);
    if (presenter && move.swapped !== undefined && site !== hold.home)
      hold.home.link.surface.adopt?.(move.swapped, site.link.surface);
    // Both boards change before any listener runs, so the piece is always on exactly one.
    withOutbox((outbox) => {
      for (const [core, stances] of writes) core.write(stances, outbox, { wereDragged: true });
      outbox.push(() => this.#endPreview(hold));
      outbox.push(() => this.events.emit('drop', () => move));
    });
    return true;
  }

  cancel(): void {
    if (this.#hold) this.#sendBack(this.#hold, false);
  }

  /** The move and its writes, if the piece fits there and the game allows it. */
  #plan(
    { piece, home, stance }: Hold<T>,
    { site, cells }: Landing<T>,
  ): { move: DragMove<T>; writes: Writes<T> } | undefined {
    const [source, target] = [home.pieces[CORE], site.pieces[CORE]];
    const writes: Writes<T> = new Map([[source, new Map([[piece, undefined]])]]);
    const arrivals = writes.get(target) ?? new Map();
    writes.set(target, arrivals.set(piece, { ...stance, cells }));
    const other = this.#options.swap
      ? cells
          .flatMap((cell) => target.seating.at(cell))
          .filter((seat) => seat.piece !== piece)
          .at(-1)
      : undefined;
    if (other) {
      const returning = shapeOn(source.grid, other.cells, other.cells[0], stance.cells[0]);
      if (!returning) return undefined;
      arrivals.set(other.piece, undefined);
      writes.get(source)?.set(other.piece, { ...atRest(other), cells: returning });
    }
    if ([...writes].some(([core, stances]) => core.objectionTo(stances))) return undefined;
    const move = {
      piece,
      from: placeOf(home, stance),
      to: placeOf(site, { ...stance, cells }),
      swapped: other?.piece,
    };
    return (this.#options.canDrop?.(move) ?? true) ? { move, writes } : undefined;
  }

  #sendBack(hold: Hold<T>, wasRefused: boolean): void {
    if (this.#hold !== hold) return;
    const { piece, turns } = hold;
    const core = hold.home.pieces[CORE];
    hold.bringHome?.();
    this.#letGo(hold);
    withOutbox((outbox) => {
      if (hold.home.pieces.has(piece)) core.settle(piece, outbox, { wereDragged: true });
      if (turns !== 0) outbox.push(() => this.events.emit('turn', () => ({ piece, turns: -turns })));
      outbox.push(() => this.#endPreview(hold));
      outbox.push(() => this.events.emit('cancel', () => ({ piece, wasRefused })));
    });
  }

  #letGo({ piece, home, stopWatching }: Hold<T>): void {
    this.#hold = undefined;
    stopWatching();
    home.pieces[CORE].presenter?.setCarried(piece, false);
  }

  #endPreview({ piece, landing }: Hold<T>): void {
    if (landing) this.events.emit('preview', () => ({ piece, to: undefined, canDrop: false }));
  }

  /** The game has placed or removed the held piece itself. */
  #onHomeWrite({ changes }: PieceWrite<T>): void {
    const isTaken = changes.some(
      ({ piece, after, cause }) => piece === this.#hold?.piece && (!after || cause === 'call'),
    );
    if (isTaken) this.cancel();
  }
}

/** From the centre of the cell that a piece is held by to the piece's position, with a board's cells. */
export function gripOffset<T>(hold: Readonly<Hold<T>>, grid: CellSpace): Point {
  const { stance, shape } = hold;
  const space = layoutOf(grid) ?? grid;
  if (!shape.every((cell) => space.has(cell))) return stance.offset;
  const position = positionOf(space, { ...stance, cells: shape });
  const centre = space.cellToWorld(gripCell(hold));
  return { x: position.x - centre.x, y: position.y - centre.y };
}
