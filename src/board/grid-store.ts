import { DuplicateValueError, show } from '../errors.js';
import { cellKey, pointKey } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import {
  type Cell,
  checkCell,
  checkPoint,
  copyCell,
  copyPoint,
  type Point,
  type Rect,
  sameCell,
  samePoint,
} from '../geometry/space.js';
import { claimsByHash, HashStore, type Link } from '../maps/hash-store.js';
import type { Write } from '../maps/pair-side.js';
import type { Claims, Edit, Entry, Pair, PairStore } from '../maps/pair-store.js';
import { CellBits } from '../storage/cell-bits.js';
import { CellTable } from '../storage/cell-table.js';
import type { Spot } from '../storage/spot-index.js';
import { BoardCells } from './board-cells.js';
import { boundsOf } from './board-search.js';
import { CentreQuery, claimsByPosition, spotsCentredAt } from './centres.js';

export interface GridPair extends Pair<Cell, Point> {
  /** To be stored as a bit, where the layout says. */
  isLaid?: boolean;
}

const entryOf = (spot: Spot): Entry<Cell, Point> => ({ key: copyCell(spot), value: copyPoint(spot) });
const pairOf = (spot: Spot): GridPair => ({ ...entryOf(spot), keyId: cellKey(spot) });

/** A board's cells as the pairs of a `BiMap`. Everything that goes in or out is a copy. */
export class GridStore implements PairStore<Cell, Point, GridPair> {
  readonly quantum: number;
  /** Replaced when the board is cleared, or given another layout. */
  cells: BoardCells;
  /** The hand-placed cells in their order, hashed by `cellKey` and `pointKey`. One spot is both sides. */
  readonly #byHand: HashStore<Cell, Spot>;
  readonly #centres: CentreQuery;
  #lastRank = 0;
  /** Kept until the next write. */
  #bounds: Rect | undefined;

  constructor(layout: Layout | undefined, quantum: number, laid?: CellBits) {
    this.quantum = quantum;
    this.cells = new BoardCells(layout, quantum, laid);
    this.#byHand = new HashStore<Cell, Spot>(cellKey, (spot) => pointKey(spot, quantum));
    this.#centres = new CentreQuery(quantum);
  }

  get size(): number {
    return this.cells.size;
  }

  bounds(): Rect {
    this.#bounds ??= boundsOf(this.cells);
    return { ...this.#bounds };
  }

  /** The hand-placed cells in their order. */
  placedSpots(): Spot[] {
    return Array.from(this.#byHand.entries(), (link) => link.value);
  }

  /** The cell that is centred on a point. The spot is good until the next call. */
  centredAt(point: Point): Spot | undefined {
    return this.#centres.find(this.cells, point);
  }

  pair(cell: Cell, point: Point): GridPair {
    checkCell(cell);
    const value = checkPoint('The position', point);
    return { key: copyCell(cell), value, keyId: cellKey(cell), valueId: pointKey(value, this.quantum) };
  }

  withKey(cell: Cell): GridPair | undefined {
    const spot = this.cells.spotOf(cell);
    return spot && pairOf(spot);
  }

  withValue(point: Point): GridPair | undefined {
    const spot = this.centredAt(point);
    return spot && pairOf(spot);
  }

  holders({ key, value }: GridPair, byValue: boolean): GridPair[] {
    if (byValue) return spotsCentredAt(this.cells, value, this.quantum).map(pairOf);
    const holder = this.withKey(key);
    return holder ? [holder] : [];
  }

  claims(byValue: boolean): Claims<GridPair> {
    return byValue ? claimsByPosition(this.quantum) : claimsByHash(false);
  }

  same(a: Entry<Cell, Point>, b: Entry<Cell, Point>): boolean {
    return sameCell(a.key, b.key) && samePoint(a.value, b.value);
  }

  commit(edits: readonly Edit<GridPair>[]): void {
    const changes = edits.filter((edit) => !this.#leavesLaidCell(edit));
    // All leave before any arrives, since cells may trade places.
    for (const { stale } of changes) {
      if (stale) this.cells.delete(stale.key);
    }
    const byHandEdits = changes.map(({ stale, fresh }) => ({
      stale: stale && this.#byHand.withKey(stale.key),
      fresh: fresh && this.#arrive(fresh),
    }));
    this.#byHand.commit(byHandEdits);
    if (changes.length > 0) this.#bounds = undefined;
  }

  /** The loop's body may move cells between the layout and the hand: none is lost. New laid cells are not visited. */
  *entries(): Iterable<Entry<Cell, Point>> {
    const laidAtStart = this.cells.laid.clone();
    const placedToVisit = new CellTable<Cell>();
    for (const spot of this.placedSpots()) placedToVisit.set(spot.col, spot.row, spot);
    const goneAtTheirTurn = new CellBits();
    for (const cell of laidAtStart) {
      const spot = this.cells.spotOf(cell);
      if (spot) yield entryOf(spot);
      else goneAtTheirTurn.add(cell.col, cell.row);
    }
    for (const { value: spot } of this.#byHand.entries()) {
      placedToVisit.delete(spot.col, spot.row);
      const wasVisited = laidAtStart.has(spot.col, spot.row) && !goneAtTheirTurn.has(spot.col, spot.row);
      if (!wasVisited) yield entryOf(spot);
    }
    // These have left the hand before their turn, and may now be laid.
    for (const cell of placedToVisit.values()) {
      const spot = this.cells.spotOf(cell);
      if (spot) yield entryOf(spot);
    }
  }

  clear(): () => Iterable<Entry<Cell, Point>> {
    const former = this.cells;
    const listPlaced = this.#byHand.clear();
    this.cells = new BoardCells(former.layout, this.quantum);
    this.#bounds = undefined;
    return function* listFormer() {
      for (const cell of former.laid) yield entryOf(former.spotOf(cell) as Spot);
      for (const link of listPlaced()) yield entryOf(link.value);
    };
  }

  /** Returns the write, in which every cell is replaced. Its pairs are listed only if someone asks. */
  setLayout(layout: Layout): Write {
    const former = this.cells;
    const next = new BoardCells(layout, this.quantum, former.laid.clone());
    const spots = this.placedSpots();
    for (const spot of spots) {
      const [rival] = spotsCentredAt(next, spot, this.quantum);
      if (rival) {
        throw new DuplicateValueError(
          `This layout puts ${show(copyCell(rival))} at ${show(copyPoint(spot))}, where ${show(copyCell(spot))} was placed by hand; move or delete that first.`,
        );
      }
    }
    for (const spot of spots) next.place(spot);
    this.cells = next;
    this.#bounds = undefined;
    const pairsIn = (placing: Layout | undefined) =>
      function* list() {
        for (const key of former.laid)
          yield { key: copyCell(key), value: (placing as Layout).cellToWorld(key) };
        yield* spots.map(entryOf);
      };
    return { isTotal: true, removed: pairsIn(former.layout), added: pairsIn(layout) };
  }

  clone(): GridStore {
    const copy = new GridStore(this.cells.layout, this.quantum, this.cells.laid.clone());
    copy.#lastRank = this.#lastRank;
    copy.#byHand.commit(this.placedSpots().map((spot) => ({ fresh: copy.#place(spot) })));
    return copy;
  }

  /** Setting a laid cell to its own centre does not make it hand-placed. */
  #leavesLaidCell({ stale, fresh }: Edit<GridPair>): boolean {
    if (!stale || !fresh) return false;
    return this.cells.laid.has(stale.key.col, stale.key.row) && this.same(stale, fresh);
  }

  /** Puts a cell on the board. For a hand-placed one, returns the link that has yet to be committed. */
  #arrive({ key, value, isLaid }: GridPair): Link<Cell, Spot> | undefined {
    if (isLaid) {
      this.cells.laid.add(key.col, key.row);
      return undefined;
    }
    this.#lastRank++;
    return this.#place({ col: key.col, row: key.row, x: value.x, y: value.y, rank: this.#lastRank });
  }

  #place(spot: Spot): Link<Cell, Spot> {
    this.cells.place(spot);
    return this.#byHand.pair(spot, spot);
  }
}
