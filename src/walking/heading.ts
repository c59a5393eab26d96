import { layoutOf } from '../geometry/abilities.js';
import { type Facing, facingOf, readDirection } from '../geometry/facing.js';
import type { Layout } from '../geometry/layout.js';
import { chain, inverse, type Matrix, transformVector } from '../geometry/matrix.js';
import { type Cell, type Point, sameCell } from '../geometry/space.js';
import { distance } from '../logic/areas.js';
import { shiftBetween } from '../logic/direction.js';
import { MoveGraph } from '../paths/move-graph.js';
import { readMoveRules } from '../paths/move-rules.js';
import { standsOn } from '../pieces/placement.js';
import type { Seat } from '../pieces/seating.js';
import type { Mobility } from './mobility.js';
import { movesToward } from './steering.js';
import { type Stride, shiftOf } from './stride.js';

/** The way that a piece faces. It belongs to the cells: when the view is turned or resized, the piece faces the same cell as before. */
export interface Heading {
  /** The world direction, as it was under `layout`. */
  readonly direction: Point;
  readonly layout: Layout | undefined;
  /** Which of a large piece's cells it looks from, as an index. */
  readonly part: number;
}

/** Takes a vector in cells to the world. It measures over two cells, so that shifted rows and columns do not count. */
function axesOf(layout: Layout): Matrix {
  const origin = layout.cellToWorld({ col: 0, row: 0 });
  const [across, down] = [layout.cellToWorld({ col: 2, row: 0 }), layout.cellToWorld({ col: 0, row: 2 })];
  return {
    a: across.x - origin.x,
    b: across.y - origin.y,
    c: down.x - origin.x,
    d: down.y - origin.y,
    e: 0,
    f: 0,
  };
}

/** The world direction under one layout that leads to the same cells as `direction` does under another. */
export function convertDirection(direction: Point, from: Layout | undefined, to: Layout | undefined): Point {
  if (!from || !to || from === to) return direction;
  return transformVector(chain(axesOf(to), inverse(axesOf(from))), direction);
}

/** How a piece would face some cells: from its own cell that is the fewest steps from one of them. */
export function lookToward<T>(
  mobility: Mobility<T>,
  cells: readonly Cell[],
): { direction: Point; part: number } {
  const { space, seat, options } = mobility;
  const looks = seat.cells.flatMap((from, part) =>
    cells.map((to) => ({ from, to, part, direction: shiftBetween(mobility.adjacency, from, to) })),
  );
  type Look = (typeof looks)[number];
  const stepsOf = ({ from, to }: Look) =>
    layoutOf(space) ? distance(space, from, to, { wrap: options.wrap }) : 0;
  const lengthOf = ({ direction }: Look) => Math.hypot(direction.x, direction.y);
  const [nearest] = looks.sort((a, b) => stepsOf(a) - stepsOf(b) || lengthOf(a) - lengthOf(b));
  return nearest ?? { direction: { x: 0, y: 0 }, part: 0 };
}

/** The direction for a facing such as `'up-left'`: that of the neighbour which has this name, if there is one. */
export function directionNamed<T>(mobility: Mobility<T>, facing: Facing): Point {
  const direction = readDirection(facing);
  const shifts = movesToward(mobility, direction).nearest.map(({ stride }) =>
    shiftOf(mobility.space, stride),
  );
  return shifts.find((shift) => facingOf(shift) === facing) ?? direction;
}

/** The first cell in a piece's heading that is not its own. It may be off the board. */
export function cellAheadOf<T>(
  mobility: Mobility<T>,
  { direction, layout, part }: Heading,
): Cell | undefined {
  const { seat, space } = mobility;
  const seenAs = (bearing: Point) => convertDirection(bearing, layoutOf(space), layout);
  let cell: Cell | undefined = seat.cells[part] ?? mobility.cell;
  for (let count = 0; cell && standsOn(seat, cell) && count < seat.cells.length; count++)
    cell = movesToward(mobility, direction, { from: cell, seenAs }).nearest[0]?.stride.to;
  return cell;
}

/** The cell that a step could not enter, and which of the piece's cells it lies before. A large piece has several cells in front. */
export function cellMetBy<T>(
  mobility: Mobility<T>,
  stride: Stride,
  other?: Seat<T>,
): { cell: Cell; part: number } {
  const { seat, space, options } = mobility;
  const graph = new MoveGraph(readMoveRules(space, { ...options, footprint: undefined }));
  const front = mobility
    .cellsAt(stride.to)
    .map((cell, part) => ({ cell, part }))
    .filter(({ cell }) => !standsOn(seat, cell));
  const met = front.find(({ cell, part }) =>
    other ? other.held.some((held) => sameCell(held, cell)) : !graph.openMove(seat.cells[part] as Cell, cell),
  );
  return met ?? front[0] ?? { cell: stride.to, part: 0 };
}
