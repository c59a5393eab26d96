import { canQuantize, pointKey } from '../geometry/keys.js';
import { boxAround, cornersOfRect, emptyBox } from '../geometry/polygon.js';
import type { Point } from '../geometry/space.js';
import type { Claims } from '../maps/pair-store.js';
import { blankSpot, copySpot, type Spot, type SpotQuery } from '../storage/spot-index.js';
import type { BoardCells } from './board-cells.js';

const squaredGap = (a: Point, b: Point): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;

/** Whether two positions count as one: the same key, or under half a quantum apart across a rounding boundary. */
function coincide(a: Point, b: Point, quantum: number): boolean {
  const areClose = Math.abs(a.x - b.x) < quantum / 2 && Math.abs(a.y - b.y) < quantum / 2;
  if (areClose) return true;
  return (
    Math.round(a.x / quantum) === Math.round(b.x / quantum) &&
    Math.round(a.y / quantum) === Math.round(b.y / quantum)
  );
}

/** Copies of the spots whose centres count as this position, nearest first. */
export function spotsCentredAt(cells: BoardCells, point: Point, quantum: number): Spot[] {
  const found: Spot[] = [];
  cells.ask({
    box: boxAround(point, { x: quantum, y: quantum }),
    visit(spot) {
      if (coincide(spot, point, quantum)) found.push({ ...spot });
    },
  });
  return found.sort((a, b) => squaredGap(a, point) - squaredGap(b, point));
}

/** Finds the nearest centre that counts as a position and is under a quantum away, without allocating. */
export class CentreQuery implements SpotQuery {
  readonly box = emptyBox();
  readonly #quantum: number;
  readonly #reach: Point;
  readonly #target: Point = { x: 0, y: 0 };
  readonly #nearest = blankSpot();
  #leastGap = 0;

  constructor(quantum: number) {
    this.#quantum = quantum;
    this.#reach = { x: quantum, y: quantum };
  }

  /** The spot is good until the next call. */
  find(cells: BoardCells, point: Point): Spot | undefined {
    const quantum = this.#quantum;
    if (!point || !canQuantize(point.x, quantum) || !canQuantize(point.y, quantum)) return undefined;
    // Just short of a quantum, so that rounding error cannot let a whole one through.
    const limit = 0.99 * quantum * quantum;
    this.#leastGap = limit;
    this.#target.x = point.x;
    this.#target.y = point.y;
    boxAround(point, this.#reach, this.box);
    cells.ask(this);
    return this.#leastGap < limit ? this.#nearest : undefined;
  }

  visit(spot: Spot): void {
    const gap = squaredGap(spot, this.#target);
    if (gap >= this.#leastGap || !coincide(spot, this.#target, this.#quantum)) return;
    copySpot(spot, this.#nearest);
    this.#leastGap = gap;
  }
}

/** Claims on positions. A rival has the position's own key, or a key that is within half a quantum of it. */
export function claimsByPosition<P extends { value: Point }>(quantum: number): Claims<P> {
  const claimed = new Map<string, P>();
  return {
    rivalOf({ value }) {
      const around = { x: value.x - quantum / 2, y: value.y - quantum / 2, width: quantum, height: quantum };
      return [value, ...cornersOfRect(around)]
        .map((probe) => claimed.get(pointKey(probe, quantum)))
        .find((pair) => pair && coincide(pair.value, value, quantum));
    },
    add: (pair) => claimed.set(pointKey(pair.value, quantum), pair),
  };
}
