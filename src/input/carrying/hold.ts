import { withErrorsReported } from '../../errors.js';
import { followSpace, layoutOf } from '../../geometry/abilities.js';
import { type Cell, type Point, samePoint } from '../../geometry/space.js';
import { turnCells } from '../../logic/shapes.js';
import { withOutbox } from '../../maps/announcer.js';
import type { Emitter } from '../../maps/emitter.js';
import { type Shape, sameCells } from '../../pieces/footing.js';
import { CORE, type PieceCore } from '../../pieces/piece-core.js';
import { positionOf, type Spot } from '../../pieces/placement.js';
import { type CarryBoard, keepOnScreen, type Landing, type Lifted, placeOf, spotOn } from './board.js';
import type { CancelReason, DragEvents, DragOptions } from './drag-types.js';
import { type DropPlan, planDrop } from './drop-plan.js';

export interface HoldHost<T> {
  readonly boards: readonly CarryBoard<T>[];
  readonly options: DragOptions<T>;
  readonly events: Emitter<DragEvents<T>>;
}

/** A landing as the last preview gave it. */
interface Aim<T> extends Landing<T> {
  readonly position: Point;
  readonly canDrop: boolean;
}

/** `'lifting'` is until the game has been told, and `'confirming'` is from the drop until `confirmDrop` answers. */
type State<T> =
  | { readonly type: 'lifting' | 'over'; readonly aim?: undefined }
  | { readonly type: 'carried' | 'confirming'; readonly aim: Aim<T> | undefined };

/** Where a piece is drawn: over its own cells, over some others, or where a finger has it. */
type Pose = { readonly type: 'home' | 'free' } | { readonly type: 'over'; readonly cells: Shape };

/**
 * One piece, from when it is picked up until it is let go. It stays on its own cells meanwhile, so nothing can be lost.
 * Any of the game's functions and handlers may end it. That is safe, since one that is over does nothing more.
 */
export class Hold<T> implements Lifted<T> {
  readonly piece: T;
  readonly home: CarryBoard<T>;
  readonly spot: Spot;
  /** The place in the footprint of the cell that it is held by. */
  readonly grip: number;
  /** Each undoes something that lasts as long as the hold. */
  readonly undos: (() => void)[];
  footprint: { readonly shape: Shape; readonly turns: number };
  state: State<T> = { type: 'lifting' };
  /** `bringHome` takes its sprite back from another board. */
  drawn: { readonly board: CarryBoard<T>; readonly position: Point; readonly pose: Pose; bringHome?(): void };
  /** Whether a board, or who is on one, has changed since its landing was judged. */
  isStale = false;
  readonly #host: HoldHost<T>;
  readonly #core: PieceCore<T>;

  constructor(host: HoldHost<T>, { piece, home, spot }: Lifted<T>, grip: number) {
    this.#host = host;
    this.#core = home.pieces[CORE];
    this.piece = piece;
    this.home = home;
    this.spot = spot;
    this.grip = grip;
    this.footprint = { shape: spot.shape, turns: 0 };
    this.drawn = { board: home, position: positionOf(home.pieces.grid, spot), pose: { type: 'home' } };
    this.undos = this.#watch();
  }

  get gripCell(): Cell {
    return this.footprint.shape[this.grip] as Cell;
  }

  get isCarried(): boolean {
    return this.state.type === 'carried';
  }

  begin(): void {
    this.#enter({ type: 'carried', aim: undefined });
    this.#tell('lift', () => ({ piece: this.piece, from: placeOf(this.home, this.spot) }));
  }

  show(board: CarryBoard<T>, position: Point, pose: Pose = { type: 'free' }): void {
    const { piece, home } = this;
    const { presenter } = this.#core;
    if (this.state.type === 'over') return;
    let { bringHome } = this.drawn;
    if (presenter && board !== this.drawn.board) {
      bringHome?.();
      bringHome = board === home ? undefined : board.link.surface.adopt?.(piece, home.link.surface);
      presenter.setCarried(piece, true);
    }
    this.drawn = { board, position, pose, bringHome };
    presenter?.show(piece, position);
    this.#tell('carry', () => ({ piece, pieces: board.pieces, position: { ...position } }));
  }

  showOver({ board, cells }: Landing<T>): void {
    this.show(board, positionOf(board.pieces.grid, spotOn(this.spot, cells)), { type: 'over', cells });
  }

  /** Sets where it would land. */
  aim(landing: Landing<T> | undefined): void {
    this.isStale = false;
    const canDrop = this.#plan(landing) !== undefined;
    const place = () => landing && placeOf(landing.board, spotOn(this.spot, landing.cells));
    const position = place()?.position;
    const { type, aim } = this.state;
    const isAsBefore = !aim || (!!position && samePoint(position, aim.position) && canDrop === aim.canDrop);
    if (isAsBefore && this.isAimedAt(landing)) return;
    if (type === 'carried' || type === 'confirming')
      this.#enter({ type, aim: landing && position && { ...landing, position, canDrop } });
    this.#tell('preview', () => ({ piece: this.piece, to: place(), canDrop }));
  }

  isAimedAt(landing: Landing<T> | undefined): boolean {
    const { aim } = this.state;
    return aim?.board === landing?.board && sameCells(aim?.cells ?? [], landing?.cells ?? []);
  }

  /** For a piece that no finger has: keeps it over its cells, and judges its landing again if need be. */
  followBoards(): void {
    const isThere = ({ board, cells }: Landing<T>) => cells.every((cell) => board.pieces.grid.has(cell));
    const { board, pose, position } = this.drawn;
    if (this.state.type === 'over') return;
    const isOver = pose.type === 'over' && isThere({ board, cells: pose.cells });
    const [next, spot] = isOver ? [board, spotOn(this.spot, pose.cells)] : [this.home, this.spot];
    const place = positionOf(next.pieces.grid, spot);
    if (next !== board || !samePoint(place, position))
      this.show(next, place, isOver ? pose : { type: 'home' });
    const { aim } = this.state;
    if (this.isStale) this.aim(aim && isThere(aim) ? aim : undefined);
  }

  turn(turns: number): void {
    const { shape, turns: before } = this.footprint;
    const layout = layoutOf(this.drawn.board.pieces.grid);
    const turned = layout ? (turnCells(layout, shape, this.gripCell, turns) as [Cell]) : shape;
    this.footprint = { shape: turned, turns: before + turns };
    this.#emit('turn', () => ({ piece: this.piece, turns }));
  }

  /** Returns whether it has been put down. With no landing it is outside, unless it is said to be over a board. */
  drop(isOverBoard: boolean): boolean {
    const { aim } = this.state;
    const { confirmDrop } = this.#host.options;
    if (!this.isCarried) return false;
    const plan = this.#orSendBack(() => this.#plan(aim), aim || isOverBoard ? 'refused' : 'outside');
    if (!plan) return false;
    if (!confirmDrop) return this.#putDown(plan);
    this.#enter({ type: 'confirming', aim });
    this.showOver(plan.landing);
    const onAnswer = (isConfirmed: boolean) => {
      const confirmed = this.#orSendBack(
        () => this.#plan(isConfirmed ? this.state.aim : undefined),
        'refused',
      );
      if (confirmed) this.#putDown(confirmed);
    };
    const ask = () =>
      this.state.type === 'confirming' ? Promise.resolve(confirmDrop(plan.move)) : undefined;
    const answer = this.#orSendBack(ask, 'refused')?.catch(() => false);
    void answer?.then((isConfirmed) => withErrorsReported(() => onAnswer(isConfirmed)));
    return false;
  }

  sendBack(reason: CancelReason): void {
    const { piece, footprint } = this;
    const core = this.#core;
    const last = this.#enter({ type: 'over' });
    if (!last) return;
    this.drawn.bringHome?.();
    if (this.drawn.board !== this.home) keepOnScreen(piece, this.drawn.board, this.home);
    core.presenter?.setCarried(piece, false);
    const seat = core.seating.seats.get(piece);
    withOutbox((outbox) => {
      // One that the game has sent walking goes on from its cell.
      if (seat && !seat.leaving)
        core.settle(piece, outbox, { wereDragged: true, isQuiet: this.home.link.surface.isEnding?.() });
      if (footprint.turns !== 0)
        outbox.push(() => this.#emit('turn', () => ({ piece, turns: -footprint.turns })));
      outbox.push(() => this.#tellOfCancel(last, reason));
    });
  }

  /** Every change of state comes here, and none leads on from `'over'`. Returns the state that it has left. */
  #enter(next: State<T>): State<T> | undefined {
    const last = this.state;
    if (last.type === 'over') return undefined;
    this.state = next;
    if (next.type === 'over') for (const undo of this.undos) undo();
    return last;
  }

  #plan(landing: Landing<T> | undefined): DropPlan<T> | undefined {
    return landing && this.state.type !== 'over' ? planDrop(this, landing, this.#host.options) : undefined;
  }

  /** Whatever the game's functions throw, the piece must not stay in the air. */
  #orSendBack<Answer>(ask: () => Answer | undefined, reason: CancelReason): Answer | undefined {
    let answer: Answer | undefined;
    try {
      answer = ask();
    } finally {
      if (!answer) this.sendBack(reason);
    }
    return answer;
  }

  #putDown({ move, writes, landing: { board } }: DropPlan<T>): boolean {
    const { presenter } = this.#core;
    if (presenter && board !== this.drawn.board) this.show(board, move.to.position);
    const last = this.#enter({ type: 'over' });
    if (!last) return false;
    presenter?.setCarried(this.piece, false);
    if (presenter && move.swapped !== undefined && board !== this.home) {
      this.home.link.surface.adopt?.(move.swapped, board.link.surface);
      keepOnScreen(move.swapped, board, this.home);
    }
    const isLive = (piece: T) => !board.pieces[CORE].presenter?.isDead(piece);
    // Both boards change before any listener runs, so the piece is always on exactly one.
    withOutbox((outbox) => {
      for (const [core, spots] of writes) core.write(spots, outbox, { wereDragged: true });
      outbox.push(() => this.#endPreview(last));
      outbox.push(() => this.#emit('drop', () => ({ ...move, captured: move.captured.filter(isLive) })));
    });
    return true;
  }

  #watch(): (() => void)[] {
    const { piece, home } = this;
    const core = this.#core;
    const markStale = () => {
      this.isStale = true;
    };
    // A sprite that is about to be destroyed, perhaps in a loop over its container, is left where it is.
    const abandon = () => this.#tellOfCancel(this.#enter({ type: 'over' }), 'called-off');
    const stopGuarding = core.presenter && home.link.surface.beforeDestroyed?.(piece, abandon);
    core.held.add(piece);
    return [
      () => core.held.delete(piece),
      () => stopGuarding?.(),
      core.writes.follow(({ changes }, outbox) => {
        const isTaken = changes.some(
          (each) => each.piece === piece && (!each.after || each.cause === 'call'),
        );
        if (isTaken) outbox.push(() => this.sendBack('called-off'));
      }),
      ...this.#host.boards.flatMap(({ pieces, link }) => [
        link.seeThrough(piece),
        pieces[CORE].writes.follow(markStale),
        followSpace(pieces.grid, markStale),
      ]),
    ];
  }

  #tellOfCancel(last: State<T> | undefined, reason: CancelReason): void {
    if (!last || last.type === 'lifting') return;
    this.#endPreview(last);
    this.#emit('cancel', () => ({ piece: this.piece, reason, wasRefused: reason !== 'called-off' }));
  }

  /** A ghost has to go even if a listener of the boards has destroyed the piece. */
  #endPreview({ aim }: State<T>): void {
    if (aim) this.#host.events.emit('preview', () => ({ piece: this.piece, to: undefined, canDrop: false }));
  }

  /** For news of the hold, which no handler gets once an earlier one has ended it. */
  #tell<Type extends keyof DragEvents<T>>(type: Type, makeEvent: () => DragEvents<T>[Type]): void {
    this.#host.events.emit(type, makeEvent, () => this.state.type !== 'over');
  }

  #emit<Type extends keyof DragEvents<T>>(type: Type, makeEvent: () => DragEvents<T>[Type]): void {
    this.#host.events.emit(type, makeEvent, () => !this.#core.presenter?.isDead(this.piece));
  }
}
