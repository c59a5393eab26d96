import { floorOf, type Joins, onFloor } from '../geometry/floor-plan.js';

const NONE: readonly number[] = [];

function addTo(lines: Map<number, number[]>, line: number, place: number): void {
  const places = lines.get(line) ?? [];
  if (!places.includes(place)) places.push(place);
  lines.set(line, places);
}

/** The squares on and round each join and each step that one replaces. Outside them, every floor is a plain board. */
export class JoinZones {
  static readonly #known = new WeakMap<Joins, JoinZones>();
  readonly #colsByRow = new Map<number, number[]>();
  readonly #rowsByCol = new Map<number, number[]>();

  private constructor({ steps }: Joins) {
    for (const centre of steps.flatMap(({ from, to }) => [from, onFloor(to, floorOf(from))])) {
      for (let row = centre.row - 1; row <= centre.row + 1; row++) {
        for (let col = centre.col - 1; col <= centre.col + 1; col++) {
          addTo(this.#colsByRow, row, col);
          addTo(this.#rowsByCol, col, row);
        }
      }
    }
  }

  static of(joins: Joins): JoinZones {
    const zones = JoinZones.#known.get(joins) ?? new JoinZones(joins);
    JoinZones.#known.set(joins, zones);
    return zones;
  }

  has(col: number, row: number): boolean {
    return this.colsIn(row).includes(col);
  }

  colsIn(row: number): readonly number[] {
    return this.#colsByRow.get(row) ?? NONE;
  }

  rowsIn(col: number): readonly number[] {
    return this.#rowsByCol.get(col) ?? NONE;
  }
}
