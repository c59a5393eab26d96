import FlatQueue from 'flatqueue';
import { floorOf, type Jump } from '../geometry/floor-plan.js';
import type { Cell } from '../geometry/space.js';

/** A cell from which ways spread over a floor, and the price of getting to it. */
export interface FloorEntrance {
  readonly cell: Cell;
  readonly price: number;
}

/** The price between two cells of one floor, with nothing in the way. */
export type Measure = (from: Cell, to: Cell) => number;

/**
 * How far every cell is from one, along floors and through joins that cost 1, with nothing in the way.
 * It is Dijkstra's search over the joins alone. It keeps the end of a join only if no other way gets there
 * as cheaply, which on most maps leaves a few for each floor.
 */
export class FloorDistances {
  /** By floor. */
  readonly landings = new Map<number, FloorEntrance[]>();
  readonly #measure: Measure;

  constructor(source: Cell, joins: readonly Jump[], measure: Measure) {
    this.#measure = measure;
    const waiting = new FlatQueue<FloorEntrance>();
    for (let next: FloorEntrance | undefined = { cell: source, price: 0 }; next; next = waiting.pop()) {
      if (this.to(next.cell) <= next.price) continue;
      const floor = floorOf(next.cell);
      this.landings.set(floor, [...(this.landings.get(floor) ?? []), next]);
      for (const { from, to } of joins) {
        if (floorOf(from) !== floor) continue;
        const price = next.price + measure(next.cell, from) + 1;
        if (price < this.to(to)) waiting.push({ cell: to, price }, price);
      }
    }
  }

  /** `Infinity` if no joins lead to the cell's floor. */
  to(cell: Cell): number {
    let least = Infinity;
    for (const landing of this.landings.get(floorOf(cell)) ?? []) {
      least = Math.min(least, landing.price + this.#measure(landing.cell, cell));
    }
    return least;
  }
}
