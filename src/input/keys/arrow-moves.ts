import { flatOf, hasNeighbors, isListed, layoutOf, shiftOnGround } from '../../geometry/abilities.js';
import { floorOf, floorPlanOf, onFloor } from '../../geometry/floor-plan.js';
import type { Layout } from '../../geometry/layout.js';
import { IDENTITY, inverse, type Matrix, transformVector } from '../../geometry/matrix.js';
import { cornersOfRect, rectAround } from '../../geometry/polygon.js';
import {
  type Cell,
  type CellSpace,
  distanceBetween,
  type Point,
  sameCell,
  turnBetween,
} from '../../geometry/space.js';
import { neighbors } from '../../logic/areas.js';
import { CellMap } from '../../storage/cell-map.js';

export const ARROWS = {
  up: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
} as const satisfies Record<string, Point>;

export type Arrow = keyof typeof ARROWS;
export const ALL_ARROWS = Object.keys(ARROWS) as Arrow[];

/** Where an arrow leads, and how far that is to the clockwise side of straight on. */
export interface ArrowMove {
  readonly cell: Cell;
  readonly aside: number;
}

type Moves = Partial<Record<Arrow, ArrowMove>>;

/** How far to the side the presses of one axis have led so far, clockwise of `arrow`. */
export interface Drift {
  readonly arrow: Arrow;
  readonly aside: number;
}

const QUARTER = Math.PI / 2;
/** Breaks ties to the clockwise side, so that four arrows lead to four diamonds. */
const CLOCKWISE_BIAS = 1e-6;
/** How many presses a region may be from its neighbour, before an arrow is turned toward it. */
const MOST_DETOUR = 5;
/** In cells. A space with no bounds is searched this far for a cell beyond a hole. */
const UNBOUNDED_REACH = 8;

/** The presses of an arrow that Page Up and Page Down stand for. */
const PAGE = 5;

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const minBy = <T>(items: readonly T[], measure: (item: T) => number): T | undefined =>
  [...items].sort((a, b) => measure(a) - measure(b))[0];

const stepsOf = (layout: Layout, cell: Cell): Point[] =>
  layout
    .edgeNeighbors(cell)
    .filter(layout.has)
    .map((next) => minus(layout.cellToWorld(next), layout.cellToWorld(cell)));

/** From the world to where the arrows are the axes: the screen, or for four-sided cells their own axes that look most like it. */
function arrowSpaceOf(layout: Layout | undefined, toScreen: Matrix): Matrix {
  const steps = layout ? stepsOf(layout, { col: 0, row: 0 }) : [];
  if (steps.length !== 4) return toScreen;
  const turnOf = (step: Point, arrow: Arrow) =>
    (turnBetween(ARROWS[arrow], transformVector(toScreen, step)) - CLOCKWISE_BIAS) ** 2;
  const pairs = steps.flatMap((right, i) =>
    steps.filter((_, j) => (i + j) % 2 === 1).map((down) => ({ right, down })),
  );
  const { right, down } = minBy(
    pairs,
    (pair) => turnOf(pair.right, 'right') + turnOf(pair.down, 'down'),
  ) as (typeof pairs)[0];
  return inverse({ a: right.x, b: right.y, c: down.x, d: down.y, e: 0, f: 0 });
}

/** Where the four arrow keys lead, as the player sees the board at one moment. It looks only near the cell that it is asked about. */
export class ArrowMoves {
  readonly #space: CellSpace;
  readonly #layout: Layout | undefined;
  readonly #toArrows: Matrix;
  readonly #plain = new CellMap<Moves>();

  constructor(space: CellSpace, toScreen: Matrix) {
    this.#space = space;
    this.#layout = layoutOf(space);
    this.#toArrows = arrowSpaceOf(this.#layout, toScreen);
  }

  from(cell: Cell, arrow: Arrow, drift?: Drift): ArrowMove | undefined {
    const moves = this.#layout ? this.#toNeighbors(cell, drift) : this.#toEveryRegion(cell);
    const isTaken = (next: Cell) => Object.values(moves).some((move) => sameCell(move.cell, next));
    return moves[arrow] ?? this.#leap(cell, arrow, isTaken);
  }

  /** The arrow that points most exactly at a neighbour has the first choice. */
  #toNeighbors(cell: Cell, drift?: Drift): Moves {
    const around = this.#neighborsOf(cell);
    const offers = ALL_ARROWS.flatMap((arrow) => {
      const widest = this.#widestTurn(cell, arrow);
      const strayed = drift ? drift.aside * Math.cos(turnBetween(ARROWS[drift.arrow], ARROWS[arrow])) : 0;
      return around.flatMap((next) => {
        const { turn, aside, length } = this.#bearing(cell, next, arrow);
        // A ladder has no length, and comes first.
        const stray = length > 0 ? Math.abs((strayed + aside) / length - CLOCKWISE_BIAS) : -1;
        return Math.abs(turn) < widest ? { arrow, stray, move: { cell: next, aside: strayed + aside } } : [];
      });
    });
    const moves: Moves = {};
    for (const { arrow, move } of offers.sort((a, b) => a.stray - b.stray)) {
      if (!Object.values(moves).some((taken) => sameCell(taken.cell, move.cell))) moves[arrow] ??= move;
    }
    return moves;
  }

  /** A region can have more neighbours than there are arrows. One that no short walk leads to gets the arrow that is nearest to it. */
  #toEveryRegion(cell: Cell): Moves {
    const moves = { ...this.#plainMovesOf(cell) };
    const free = new Set(ALL_ARROWS);
    for (const next of this.#neighborsOf(cell).filter((each) => !this.#isNear(cell, each))) {
      const arrow = minBy([...free], (each) => Math.abs(this.#bearing(cell, next, each).turn));
      if (!arrow) break;
      free.delete(arrow);
      moves[arrow] = { cell: next, aside: 0 };
    }
    return moves;
  }

  #isNear(start: Cell, end: Cell): boolean {
    const presses = new CellMap([[start, 0]]);
    for (const [cell, count] of presses) {
      if (sameCell(cell, end)) return true;
      if (count === MOST_DETOUR) continue;
      for (const move of Object.values(this.#plainMovesOf(cell))) presses.getOrInsert(move.cell, count + 1);
    }
    return false;
  }

  #plainMovesOf(cell: Cell): Moves {
    return this.#plain.getOrInsertComputed(cell, () => this.#toNeighbors(cell));
  }

  /** Over a hole, or off a bridge: straight on if there is a cell that way, or else to the nearest in a cone. */
  #leap(cell: Cell, arrow: Arrow, isTaken: (next: Cell) => boolean): ArrowMove | undefined {
    const space = flatOf(this.#space);
    const centre = space.cellToWorld(cell);
    const { width, height } = rectAround(space.corners(cell));
    const size = Math.min(width, height) || 1;
    const reach = isListed(space)
      ? Math.max(...cornersOfRect(space.bounds()).map((corner) => distanceBetween(centre, corner)))
      : UNBOUNDED_REACH * size;
    const aim = transformVector(inverse(this.#toArrows), ARROWS[arrow]);
    const length = Math.hypot(aim.x, aim.y);
    for (const spread of [0, Math.SQRT1_2]) {
      for (let far = size / 2; far <= reach; far += Math.max(size / 2, far * (spread ? 0.2 : 0.05))) {
        const probe = { x: centre.x + (aim.x * far) / length, y: centre.y + (aim.y * far) / length };
        const next = space.nearestCell(probe, spread * far);
        if (!next || isTaken(next)) continue;
        const { turn, length: way } = this.#bearing(cell, next, arrow);
        if (way > 0 && Math.abs(turn) < (2 / 3) * QUARTER - CLOCKWISE_BIAS) return { cell: next, aside: 0 };
      }
    }
    return undefined;
  }

  #neighborsOf(cell: Cell): Cell[] {
    const space = this.#space;
    const plan = floorPlanOf(space);
    const around = this.#layout || hasNeighbors(space) ? neighbors(space, cell) : [];
    return around.filter((next) => plan?.isVisible(floorOf(next)) ?? true);
  }

  /** On a layout, an arrow reaches the steps on either side of it, but no farther. So it stops at an edge, and does not slide along. */
  #widestTurn(cell: Cell, arrow: Arrow): number {
    if (!this.#layout) return 0.9 * QUARTER;
    const turns = stepsOf(this.#layout, cell).map((step) =>
      turnBetween(ARROWS[arrow], transformVector(this.#toArrows, step)),
    );
    const nearestOn = (side: number) =>
      Math.min(...turns.map((turn) => side * turn).filter((turn) => turn > -CLOCKWISE_BIAS));
    return Math.min(0.9 * QUARTER, Math.max(QUARTER / 2, nearestOn(-1), nearestOn(1)) + CLOCKWISE_BIAS);
  }

  #bearing(from: Cell, to: Cell, arrow: Arrow): { turn: number; aside: number; length: number } {
    const shift = shiftOnGround(this.#space, from, to);
    const isLadder = !!floorPlanOf(this.#space) && sameCell(onFloor(to, floorOf(from)), from);
    const seen = isLadder ? shift : transformVector(this.#toArrows, shift);
    const turn = turnBetween(ARROWS[arrow], seen);
    const length = isLadder ? 0 : Math.hypot(seen.x, seen.y);
    return { turn, aside: length * Math.sin(turn), length };
  }
}

/** For Page Up and Page Down: the same place on the next floor that has it, the next region in order, or else a few rows on. */
export function pagedFrom(
  space: CellSpace,
  cell: Cell,
  step: 1 | -1,
  toScreen: Matrix = IDENTITY,
): Cell | undefined {
  const plan = floorPlanOf(space);
  if (plan) {
    for (let floor = floorOf(cell) - step; plan.gridOf(floor); floor -= step) {
      if (plan.isVisible(floor) && space.has(onFloor(cell, floor))) return onFloor(cell, floor);
    }
    return undefined;
  }
  const next = { col: cell.col + step, row: cell.row };
  if (!layoutOf(space)) return space.has(next) ? next : undefined;
  const moves = new ArrowMoves(space, toScreen);
  const arrow = step > 0 ? 'down' : 'up';
  let move: ArrowMove = { cell, aside: 0 };
  for (let press = 0; press < PAGE; press++)
    move = moves.from(move.cell, arrow, { arrow, aside: move.aside }) ?? move;
  return move.cell;
}
