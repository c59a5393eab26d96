import type { Outbox } from '../maps/announcer.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { atRest } from '../pieces/placement.js';
import type { PieceWrite } from '../pieces/seating.js';
import { Answers } from './answers.js';
import type { QueuedOrder } from './driver.js';
import type { Order } from './order.js';
import { freePlacesFor } from './overlaps.js';
import type { WalkOptions, WalkResult } from './walk-options.js';
import { WalkState } from './walk-state.js';
import { Walker } from './walker.js';

/**
 * When an order sets out. `'with others'` waits until the rest of this moment's orders have been given, and loses no
 * time by that. `'queued'` waits until the piece's earlier orders are done.
 */
type Start = 'now' | 'with others' | 'queued';

/** Which pieces are walking. It gives a piece a `Walker` when it has something to do, and ends that when the game moves or removes the piece. */
export class Roster<T> {
  readonly walkers = new Map<T, Walker<T>>();
  readonly state: WalkState<T>;
  readonly answers = new Answers();
  #stopListening: (() => void) | undefined;
  #serial = 0;

  constructor(core: PieceCore<T>, options: WalkOptions<T>) {
    this.state = new WalkState(core, options, this.walkers);
  }

  /** A piece's walker, which is made if it has none. */
  walkerFor(piece: T): Walker<T> {
    const known = this.walkers.get(piece);
    if (known) return known;
    this.#serial++;
    const walker = new Walker(this.state, this, piece, this.#serial);
    this.walkers.set(piece, walker);
    this.listen();
    return walker;
  }

  /** Forgets a walker that has no more to do. */
  retire(piece: T): void {
    this.walkers.delete(piece);
    this.state.wakeWatchersOf(piece);
  }

  /** Gives one of the game's orders to its piece, and returns the promise of its result. */
  give(order: Order<T>, start: Start = 'now'): Promise<WalkResult> {
    let promise: QueuedOrder<T>['promise'];
    const result = new Promise<WalkResult>((resolve, reject) => {
      promise = {
        finish: (outcome) => this.answers.send(() => resolve(outcome)),
        fail: (error) => this.answers.send(() => reject(error)),
      };
    });
    this.begin({ order, promise }, start);
    return result;
  }

  /** Gives one of the game's orders to its piece. If it has no promise, an error of the game's callbacks is thrown like a handler's. */
  begin({ order, promise }: Pick<QueuedOrder<T>, 'order' | 'promise'>, start: Start = 'now'): void {
    const { state } = this;
    const { piece, options } = order.mobility;
    const walker = this.walkerFor(piece);
    if (options.passes) state.core.findRoom = this.#findRoom;
    if (order.kind !== 'steer' && start !== 'queued') state.traitsOf(piece).drift = undefined;
    const next = { order, promise, isFromGame: true, causes: state.causes };
    if (start === 'queued') walker.driver.enqueue(next);
    else walker.assign(next);
    if (start === 'now') state.run(() => walker.act());
    if (start === 'with others') walker.wake();
  }

  /** Whether no piece has stepped for so many milliseconds, and none has an order that will end by itself. */
  haveAllRestedFor(milliseconds: number): boolean {
    const since = this.state.agenda.now - milliseconds;
    return [...this.walkers.values()].every(
      ({ step, order, waitingSince }) => !step && waitingSince <= since && (order?.waitsForEver ?? true),
    );
  }

  /** Call it before keeping anything of a piece. Until then the pieces have no listener of ours, so a `Walkers` that only finds paths can be collected. */
  listen(): void {
    this.#stopListening ??= this.state.core.writes.follow((write, outbox) => this.#onWrite(write, outbox));
  }

  /** Ends every walk, with each piece on the cell that it was stepping to. */
  end(isQuiet: boolean): void {
    const { core, events, traits, watchers } = this.state;
    const rooms = this.#findRoom();
    const spotOf = (piece: T) => rooms.get(piece) ?? atRest(core.seatOf(piece));
    const spots = new Map(Array.from(this.walkers.keys(), (piece) => [piece, spotOf(piece)]));
    events.clear();
    traits.clear();
    watchers.clear();
    if (core.findRoom === this.#findRoom) core.findRoom = undefined;
    core.commit(spots, { isQuiet });
    // A subscriber of the pieces may have given a new order during that write.
    if (this.walkers.size + traits.size > 0) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  /** A free place for each walker that is on another piece's cell. */
  readonly #findRoom = () => {
    const { crowd } = this.state;
    const overlapping = [...this.walkers.values()].filter(({ piece }) => crowd.isOnAnother(piece));
    const mobilities = overlapping.flatMap(({ driver }) => driver.mobility ?? []);
    return freePlacesFor(crowd, mobilities);
  };

  /** A write that is not one of our own steps ends the walks of the pieces that it places or removes. */
  #onWrite({ changes, unmoved, author, isQuiet }: PieceWrite<T>, outbox: Outbox): void {
    const { state } = this;
    for (const { piece, after, cause } of [...changes, ...unmoved]) {
      const walker = this.walkers.get(piece);
      if (cause === 'order' || author === state) continue;
      if (after && cause === 'board') {
        walker?.remeasure();
        continue;
      }
      if (!after) state.traits.delete(piece);
      else if (state.traits.has(piece) || state.watchers.has(piece))
        Object.assign(state.traitsOf(piece), { drift: undefined, movedAt: state.agenda.now });
      if (walker) this.retire(piece);
      else state.watchers.delete(piece);
      const wasUnderWay = walker?.abort();
      if (wasUnderWay && !isQuiet)
        outbox.push(() => state.run(() => state.emit('rest', piece, () => ({ piece }))));
    }
  }
}
