import { canQuantize, cellKey, pointKey } from '../geometry/keys.js';
import type { Layout } from '../geometry/layout.js';
import { boxAround, emptyBox } from '../geometry/polygon.js';
import {
  type Cell,
  checkCell,
  checkPoint,
  copyCell,
  copyPoint,
  type Point,
  type Rect,
  sameCell,
} from '../geometry/space.js';
import { HashStore } from '../maps/hash-store.js';
import type { Edit, Entry, Pair, PairStore } from '../maps/pair-store.js';
import { blankSpot, copySpot, type Spot } from '../storage/spot-index.js';
import { BoardCells } from './board-cells.js';

export interface GridPair extends Pair<Cell, Point> {
  /** To be stored as a bit, where the layout says. */
  laid?: boolean;
}

const entryOf = (spot: Spot): Entry<Cell, Point> => ({ key: copyCell(spot), value: copyPoint(spot) });
const pairOf = (spot: Spot): GridPair => ({ ...entryOf(spot), keyId: cellKey(spot) });
const squaredGap = (a: Point, b: Point): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;

/** A board's cells as the pairs of a `BiMap`. Everything that goes in or out is a copy. */
export class GridStore implements PairStore<Cell, Point> {
  readonly layout: Layout | undefined;
  readonly quantum: number;
  cells: BoardCells;
  /** Kept until the next write. */
  bounds: Rect | undefined;
  /** The hand-placed pairs in their order, hashed by `cellKey` and `pointKey`. One spot is both sides. */
  readonly byHand: HashStore<Spot, Spot>;
  #lastRank = 0;

  // Scratch values of `centredAt`.
  readonly #box = emptyBox();
  readonly #target: Point = { x: 0, y: 0 };
  readonly #match = blankSpot();
  #matchGap = 0;

  constructor(layout: Layout | undefined, quantum: number) {
    this.layout = layout;
    this.quantum = quantum;
    this.cells = new BoardCells(layout, quantum);
    this.byHand = new HashStore<Spot, Spot>(cellKey, (spot) => pointKey(spot, quantum));
  }

  get size(): number {
    return this.cells.laid.size + this.byHand.size;
  }

  pair(cell: Cell, point: Point): GridPair {
    checkCell(cell);
    const value = checkPoint('The position', point);
    return { key: copyCell(cell), value, keyId: cellKey(cell), valueId: pointKey(value, this.quantum) };
  }

  find(item: Cell | Point, byValue: boolean): GridPair | undefined {
    const spot = byValue ? this.centredAt(item as Point) : this.cells.spotOf(item as Cell);
    return spot && pairOf(spot);
  }

  /** The nearest centre that counts as this position and is under a quantum away; good until the next call. */
  centredAt(point: Point): Spot | undefined {
    const { quantum } = this;
    if (!canQuantize(point?.x, quantum) || !canQuantize(point.y, quantum)) return undefined;
    this.#target.x = point.x;
    this.#target.y = point.y;
    // Just short of a quantum, so that rounding error cannot let a whole one through.
    const limit = 0.99 * quantum * quantum;
    this.#matchGap = limit;
    this.cells.visit(boxAround(point, quantum, quantum, this.#box), this.#keepNearest);
    return this.#matchGap < limit ? this.#match : undefined;
  }

  holders({ key, value }: GridPair, byValue: boolean): GridPair[] {
    const found: GridPair[] = [];
    if (byValue) {
      this.cells.visit(boxAround(value, this.quantum, this.quantum), (spot) => {
        if (this.#coincide(spot, value)) found.push(pairOf(spot));
      });
    } else if (this.cells.has(key)) found.push(this.find(key, false) as GridPair);
    return found.sort((a, b) => squaredGap(a.value, value) - squaredGap(b.value, value));
  }

  claims(byValue: boolean): (pair: GridPair) => GridPair | undefined {
    if (!byValue) return this.byHand.claims(false) as (pair: GridPair) => GridPair | undefined;
    const claimed = new GridStore(undefined, this.quantum);
    const pairs: GridPair[] = [];
    // Each claim is filed as a cell whose column is its number.
    return (pair) => {
      const earlier = claimed.holders(pair, true)[0];
      if (earlier) return pairs[earlier.key.col];
      claimed.cells.file('add', { col: pairs.push(pair) - 1, row: 0, ...pair.value, rank: 1 });
      return undefined;
    };
  }

  same(a: Entry<Cell, Point>, b: Entry<Cell, Point>): boolean {
    return sameCell(a.key, b.key) && a.value.x === b.value.x && a.value.y === b.value.y;
  }

  commit(edits: readonly Edit<Cell, Point>[]): void {
    const { cells, byHand } = this;
    const byHandEdits: Edit<Spot, Spot>[] = [];
    const arriving: GridPair[] = [];
    // All leave before any arrives, since cells may trade places.
    for (const { stale, fresh } of edits as readonly { stale?: GridPair; fresh?: GridPair }[]) {
      const link = stale && byHand.find(stale.key as Spot, false);
      if (link) cells.file('delete', link.key);
      else if (stale) {
        if (fresh && this.same(stale, fresh)) continue;
        cells.laid.delete(stale.key.col, stale.key.row);
      }
      if (fresh?.laid) arriving.push(fresh);
      const spot = fresh && !fresh.laid ? this.#spotFor(fresh) : undefined;
      byHandEdits.push({ stale: link, fresh: spot && byHand.pair(spot, spot) });
    }
    for (const { key } of arriving) cells.laid.add(key.col, key.row);
    for (const { fresh } of byHandEdits) if (fresh) cells.file('add', fresh.key);
    byHand.commit(byHandEdits);
    this.bounds = undefined;
  }

  *entries(): Iterable<Entry<Cell, Point>> {
    // A copy of the bits, so that a cell that the loop moves by hand does not come round again.
    const laid = this.cells.laid.clone();
    for (const cell of laid) {
      const spot = this.cells.spotOf(cell);
      if (spot) yield entryOf(spot);
    }
    for (const { key } of this.byHand.entries()) if (!laid.has(key.col, key.row)) yield entryOf(key);
  }

  clear(): void {
    this.cells = new BoardCells(this.layout, this.quantum);
    this.byHand.clear();
    this.bounds = undefined;
  }

  clone(): GridStore {
    const copy = new GridStore(this.layout, this.quantum);
    copy.cells.laid = this.cells.laid.clone();
    copy.#lastRank = this.#lastRank;
    this.byHand.clone(copy.byHand);
    for (const { key } of this.byHand.entries()) copy.cells.file('add', key);
    return copy;
  }

  #spotFor({ key, value }: GridPair): Spot {
    return { col: key.col, row: key.row, x: value.x, y: value.y, rank: ++this.#lastRank };
  }

  /** The same key, or under half a quantum apart across a rounding boundary. */
  #coincide(a: Point, b: Point): boolean {
    const { quantum } = this;
    return (
      (Math.abs(a.x - b.x) < quantum / 2 && Math.abs(a.y - b.y) < quantum / 2) ||
      (Math.round(a.x / quantum) === Math.round(b.x / quantum) &&
        Math.round(a.y / quantum) === Math.round(b.y / quantum))
    );
  }

  readonly #keepNearest = (spot: Spot): void => {
    const gap = squaredGap(spot, this.#target);
    if (gap >= this.#matchGap || !this.#coincide(spot, this.#target)) return;
    copySpot(spot, this.#match);
    this.#matchGap = gap;
  };
}
