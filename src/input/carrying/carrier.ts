import { refuse, reportToPage, withErrorsReported } from '../../errors.js';
import { followSpace, layoutOf } from '../../geometry/abilities.js';
import {
  type Cell,
  checkCell,
  copyCell,
  distanceBetween,
  type Point,
  samePoint,
} from '../../geometry/space.js';
import { turnCells } from '../../logic/shapes.js';
import { type Outbox, withOutbox } from '../../maps/announcer.js';
import { Emitter } from '../../maps/emitter.js';
import { centresOf, type Shape, sameCells } from '../../pieces/footing.js';
import { shapeOn } from '../../pieces/landing.js';
import { CORE } from '../../pieces/piece-core.js';
import { atRest, nameOf, positionOf } from '../../pieces/placement.js';
import type { PieceWrite } from '../../pieces/seating.js';
import type { CancelReason, DragEvents, DragOptions } from './drag-types.js';
import { type DropPlan, planDrop } from './drop-plan.js';
import { type CarryBoard, gripCell, type Hold, type Landing, placeOf, stanceOn } from './hold.js';

/** Holds one piece at a time. The piece stays on its own cells until it is dropped, so nothing can be lost. */
export class Carrier<T> {
  readonly events = new Emitter<DragEvents<T>>(
    ['lift', 'carry', 'preview', 'turn', 'drop', 'cancel'],
    reportToPage,
  );
  readonly #sites: readonly CarryBoard<T>[];
  readonly #options: DragOptions<T>;
  readonly #whileHeld: (hold: Readonly<Hold<T>>) => () => void;
  #hold: Hold<T> | undefined;

  /** `whileHeld` is called for each piece that is picked up, and what it returns when that is let go. */
  constructor(
    sites: readonly CarryBoard<T>[],
    options: DragOptions<T>,
    whileHeld: (hold: Readonly<Hold<T>>) => () => void,
  ) {
    this.#sites = sites;
    this.#options = options;
    this.#whileHeld = whileHeld;
  }

  get hold(): Readonly<Hold<T>> | undefined {
    return this.#hold;
  }

  siteOf(piece: T): CarryBoard<T> {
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
    core.presenter?.setCarried(piece, true);
    withOutbox((outbox) => core.settle(piece, outbox));
    // The end of its walk has been told, and a handler may have taken it away.
    if (!home.pieces.has(piece)) {
      core.presenter?.setCarried(piece, false);
      return false;
    }
    const stance = atRest(core.seatOf(piece));
    const gaps = centresOf(core.grid, stance).map((centre) => (grab ? distanceBetween(grab, centre) : 0));
    const hold: Hold<T> = {
      piece,
      home,
      stance,
      grip: gaps.indexOf(Math.min(...gaps)),
      shape: stance.shape,
      turns: 0,
      shownOn: home,
      bringHome: undefined,
      position: undefined,
      hoversOver: undefined,
      landing: undefined,
      previewedAt: undefined,
      canDrop: false,
      isStale: false,
      isWaiting: false,
      undos: [],
    };
    this.#hold = hold;
    hold.undos.push(...this.#watch(hold), this.#whileHeld(hold));
    this.#emit(hold, 'lift', () => ({ piece, from: placeOf(home, stance) }));
    return this.#hold !== undefined;
  }

  moveTo(cell: Cell, site: CarryBoard<T>): boolean {
    checkCell(cell);
    const hold = this.#hold;
    if (!hold || hold.isWaiting) return false;
    const cells = shapeOn(site.pieces.grid, hold.shape, hold.shape[0], copyCell(cell));
    if (cells) this.show(site, positionOf(site.pieces.grid, stanceOn(hold, cells)), cells);
    this.aim(cells && { site, cells });
    return this.#hold?.canDrop ?? false;
  }

  /** Draws the held piece on a board. */
  show(site: CarryBoard<T>, position: Point, hoversOver?: Shape): void {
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
    hold.position = position;
    hold.hoversOver = hoversOver;
    presenter?.show(piece, position);
    this.#emit(hold, 'carry', () => ({ piece, pieces: site.pieces, position: { ...position } }));
  }

  /** Sets where the held piece would land. */
  aim(landing: Landing<T> | undefined): void {
    const hold = this.#hold;
    if (!hold) return;
    hold.isStale = false;
    const canDrop = !!landing && planDrop(hold, landing, this.#options) !== undefined;
    const place = () => landing && placeOf(landing.site, stanceOn(hold, landing.cells));
    const position = place()?.position;
    const hasMoved = position && hold.previewedAt && !samePoint(position, hold.previewedAt);
    if (this.isAimedAt(landing) && !hasMoved && canDrop === hold.canDrop) return;
    hold.landing = landing;
    hold.previewedAt = position;
    hold.canDrop = canDrop;
    this.#emit(hold, 'preview', () => ({ piece: hold.piece, to: place(), canDrop }));
  }

  isAimedAt(landing: Landing<T> | undefined): boolean {
    const own = this.#hold?.landing;
    return own?.site === landing?.site && sameCells(own?.cells ?? [], landing?.cells ?? []);
  }

  /** For a piece that no finger has: keeps it over its cells, and judges its landing again. */
  followBoards(): void {
    const hold = this.#hold;
    if (!hold?.isStale) return;
    const { home, shownOn, hoversOver, landing } = hold;
    const isOn = ({ pieces }: CarryBoard<T>, cells: Shape) => cells.every((cell) => pieces.grid.has(cell));
    const isHovering = hoversOver && isOn(shownOn, hoversOver);
    const site = isHovering ? shownOn : home;
    const position = positionOf(site.pieces.grid, isHovering ? stanceOn(hold, hoversOver) : hold.stance);
    if (!hold.position || !samePoint(position, hold.position))
      this.show(site, position, isHovering ? hoversOver : undefined);
    this.aim(landing && isOn(landing.site, landing.cells) ? landing : undefined);
  }

  turn(turns: number): void {
    if (!Number.isInteger(turns)) refuse('turns', turns, 'a whole number');
    const hold = this.#hold;
    if (!hold || hold.isWaiting) return;
    const layout = layoutOf(hold.shownOn.pieces.grid);
    if (layout) hold.shape = turnCells(layout, hold.shape, gripCell(hold), turns) as [Cell];
    hold.turns += turns;
    this.#emit(hold, 'turn', () => ({ piece: hold.piece, turns }));
  }

  /** A piece with no landing is outside, unless it is said to be over a board on which it has no room. */
  drop(isOverBoard = false): boolean {
    const hold = this.#hold;
    if (!hold || hold.isWaiting) return false;
    const plan = this.#planOrSendBack(hold, hold.landing || isOverBoard ? 'refused' : 'outside');
    if (!plan) return false;
    const { confirmDrop } = this.#options;
    if (!confirmDrop) return this.#putDown(hold, plan);
    this.#awaitAnswer(hold, plan, confirmDrop);
    return false;
  }

  cancel(): void {
    if (this.#hold) this.#sendBack(this.#hold, 'called-off');
  }

  #planOrSendBack(hold: Hold<T>, reason: CancelReason): DropPlan<T> | undefined {
    let plan: DropPlan<T> | undefined;
    try {
      plan = hold.landing && planDrop(hold, hold.landing, this.#options);
    } finally {
      if (!plan) this.#sendBack(hold, reason);
    }
    return plan;
  }

  #awaitAnswer(
    hold: Hold<T>,
    { move, landing }: DropPlan<T>,
    confirmDrop: NonNullable<DragOptions<T>['confirmDrop']>,
  ): void {
    hold.isWaiting = true;
    if (this.#hold === hold) this.show(landing.site, move.to.position, landing.cells);
    if (this.#hold !== hold) return;
    const onAnswer = (isConfirmed: boolean) =>
      withErrorsReported(() => {
        if (this.#hold !== hold) return;
        const plan = isConfirmed ? this.#planOrSendBack(hold, 'refused') : undefined;
        if (plan) this.#putDown(hold, plan);
        else this.#sendBack(hold, 'refused');
      });
    try {
      Promise.resolve(confirmDrop(move)).then(onAnswer, () => onAnswer(false));
    } catch (error) {
      this.#sendBack(hold, 'refused');
      throw error;
    }
  }

  #putDown(hold: Hold<T>, { move, writes, landing: { site } }: DropPlan<T>): boolean {
    const { presenter } = hold.home.pieces[CORE];
    if (presenter && site !== hold.shownOn) this.show(site, move.to.position);
    // `canDrop` or a handler may have ended the carry.
    if (this.#hold !== hold) return false;
    this.#letGo(hold);
    presenter?.setCarried(hold.piece, false);
    if (presenter && move.swapped !== undefined && site !== hold.home)
      hold.home.link.surface.adopt?.(move.swapped, site.link.surface);
    // Both boards change before any listener runs, so the piece is always on exactly one.
    withOutbox((outbox) => {
      for (const [core, stances] of writes) core.write(stances, outbox, { wereDragged: true });
      outbox.push(() => this.#endPreview(hold));
      outbox.push(() =>
        this.#emit(hold, 'drop', () => ({
          ...move,
          captured: move.captured.filter((each) => !site.pieces[CORE].presenter?.isDead(each)),
        })),
      );
    });
    return true;
  }

  #watch(hold: Hold<T>): (() => void)[] {
    const { piece, home } = hold;
    const markStale = () => {
      hold.isStale = true;
    };
    const core = home.pieces[CORE];
    const stopGuarding =
      core.presenter && home.link.surface.beforeDestroyed?.(piece, () => this.#abandon(hold));
    core.held.add(piece);
    return [
      () => core.held.delete(piece),
      core.writes.follow((write, outbox) => this.#onHomeWrite(hold, write, outbox)),
      ...(stopGuarding ? [stopGuarding] : []),
      ...this.#sites.flatMap(({ pieces, link }) => [
        link.seeThrough(piece),
        pieces[CORE].writes.follow(markStale),
        followSpace(pieces.grid, markStale),
      ]),
    ];
  }

  /** The game has placed or removed the held piece itself. */
  #onHomeWrite(hold: Hold<T>, { changes }: PieceWrite<T>, outbox: Outbox): void {
    const isTaken = changes.some(
      ({ piece, after, cause }) => piece === hold.piece && (!after || cause === 'call'),
    );
    if (isTaken) outbox.push(() => this.#sendBack(hold, 'called-off'));
  }

  #sendBack(hold: Hold<T>, reason: CancelReason): void {
    if (this.#hold !== hold) return;
    const { piece, home, turns } = hold;
    const core = home.pieces[CORE];
    hold.bringHome?.();
    this.#letGo(hold);
    core.presenter?.setCarried(piece, false);
    const seat = core.seating.seats.get(piece);
    withOutbox((outbox) => {
      // One that the game has sent walking goes on from its cell.
      if (seat && !seat.leaving)
        core.settle(piece, outbox, { wereDragged: true, isQuiet: home.link.surface.isEnding?.() });
      if (turns !== 0) outbox.push(() => this.#emit(hold, 'turn', () => ({ piece, turns: -turns })));
      outbox.push(() => this.#tellOfCancel(hold, reason));
    });
  }

  /** The sprite is about to be destroyed, perhaps in a loop over its container, so it is left where it is. */
  #abandon(hold: Hold<T>): void {
    this.#letGo(hold);
    this.#tellOfCancel(hold, 'called-off');
  }

  #letGo({ undos }: Hold<T>): void {
    this.#hold = undefined;
    for (const undo of undos.splice(0)) undo();
  }

  #tellOfCancel(hold: Hold<T>, reason: CancelReason): void {
    this.#endPreview(hold);
    this.#emit(hold, 'cancel', () => ({ piece: hold.piece, reason, wasRefused: reason !== 'called-off' }));
  }

  /** A ghost has to go even if a listener of the boards has destroyed the piece. */
  #endPreview({ piece, landing }: Hold<T>): void {
    if (landing) this.events.emit('preview', () => ({ piece, to: undefined, canDrop: false }));
  }

  #emit<Type extends keyof DragEvents<T>>(
    { piece, home }: Hold<T>,
    type: Type,
    makeEvent: () => DragEvents<T>[Type],
  ): void {
    this.events.emit(type, makeEvent, () => !home.pieces[CORE].presenter?.isDead(piece));
  }
}
