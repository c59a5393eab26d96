import { hasMethod, refuse } from '../errors.js';
import {
  isMirrored,
  type Layout,
  type LayoutSettings,
  type LayoutTurn,
  sidesOf,
  withMethods,
} from './layout.js';
import { chain, inverse, type Matrix, transformPoint, translation } from './matrix.js';
import { pointBetween } from './polygon.js';
import {
  type Cell,
  checkCell,
  checkPointShape,
  distanceBetween,
  hasCellShape,
  MAX_INDEX,
  type Point,
  sameCell,
  writeCell,
} from './space.js';

/** A cell's middle in coordinates where every middle is on whole numbers, and a turn is a matrix. */
interface Lattice {
  xOf(col: number, row: number): number;
  yOf(col: number, row: number): number;
  colOf(x: number, y: number): number;
  rowOf(x: number, y: number): number;
  /** One turn clockwise about (0,0). */
  readonly turn: Matrix;
}

const linear = (a: number, b: number, c: number, d: number): Matrix => ({ a, b, c, d, e: 0, f: 0 });
const QUARTER_TURN = linear(0, 1, -1, 0);
const ORIGIN: Cell = { col: 0, row: 0 };

function latticeOf(layout: Layout, sides: number): Lattice {
  const { staggerAxis } = layout;
  const shift = (line: number) => (line ^ (layout.staggerIndex === 'even' ? 1 : 0)) & 1;
  const plain: Lattice = {
    xOf: (col) => col,
    yOf: (_col, row) => row,
    colOf: (x) => x,
    rowOf: (_x, y) => y,
    turn: isMirrored(layout) ? inverse(QUARTER_TURN) : QUARTER_TURN,
  };
  if (sides === 3) {
    const yOf = (col: number, row: number) => 3 * row - ((col ^ row) & 1);
    return { ...plain, yOf, rowOf: (_x, y) => Math.ceil(y / 3), turn: linear(-0.5, 1.5, -0.5, -0.5) };
  }
  if (staggerAxis === 'y') {
    const turn = sides === 6 ? linear(0.5, 0.5, -1.5, 0.5) : QUARTER_TURN;
    return { ...plain, xOf: (col, row) => 2 * col + shift(row), colOf: (x) => Math.floor(x / 2), turn };
  }
  if (staggerAxis === 'x') {
    const turn = sides === 6 ? linear(0.5, 1.5, -0.5, 0.5) : QUARTER_TURN;
    return { ...plain, yOf: (col, row) => 2 * row + shift(col), rowOf: (_x, y) => Math.floor(y / 2), turn };
  }
  return plain;
}

const turnsOf = ({ turn }: Lattice, turns: number): Matrix =>
  chain(...Array.from({ length: turns }, () => turn));

const wrapTurns = (turns: number, sides: number): number => ((turns % sides) + sides) % sides;

/** A turn of all cells that takes (0,0) to `home`, and its reverse. The cells that it writes may be out of range. */
class Motion {
  readonly #lattice: Lattice;
  readonly #forth: Matrix;
  readonly #back: Matrix;

  constructor(lattice: Lattice, turns: number, home: Cell) {
    const placeOf = ({ col, row }: Cell) => translation(lattice.xOf(col, row), lattice.yOf(col, row));
    this.#lattice = lattice;
    this.#forth = chain(placeOf(home), turnsOf(lattice, turns), inverse(placeOf(ORIGIN)));
    this.#back = inverse(this.#forth);
  }

  forth(cell: Cell, out: Cell = { ...ORIGIN }): Cell {
    return this.#move(this.#forth, cell, out);
  }

  back(cell: Cell, out: Cell): Cell {
    return this.#move(this.#back, cell, out);
  }

  #move({ a, b, c, d, e, f }: Matrix, { col, row }: Cell, out: Cell): Cell {
    const lattice = this.#lattice;
    const x = a * lattice.xOf(col, row) + c * lattice.yOf(col, row) + e;
    const y = b * lattice.xOf(col, row) + d * lattice.yOf(col, row) + f;
    out.col = lattice.colOf(x, y) + 0;
    out.row = lattice.rowOf(x, y) + 0;
    return out;
  }
}

/** The place of a pivot. One with fractions lies so far between the middles of the cells round it. */
function placeOfPivot(lattice: Lattice, { col, row }: Cell): Point {
  const [left, top] = [Math.floor(col), Math.floor(row)];
  const middleOf = (across: number, down: number) => ({
    x: lattice.xOf(across, down),
    y: lattice.yOf(across, down),
  });
  const alongRow = (down: number) => pointBetween(middleOf(left, down), middleOf(left + 1, down), col - left);
  return pointBetween(alongRow(top), alongRow(top + 1), row - top);
}

/** A turn about a cell, or about a point between cells. */
export function turnAbout(layout: Layout, turns: number, pivot: Cell): (cell: Cell) => Cell {
  if (!Number.isInteger(turns)) refuse('turns', turns, 'a whole number');
  if (!(hasCellShape(pivot) && Math.abs(pivot.col) <= MAX_INDEX && Math.abs(pivot.row) <= MAX_INDEX))
    refuse('pivot', pivot, '{ col, row } of a cell, or of a point between cells such as (3.5,3.5)');
  const sides = sidesOf(layout);
  const lattice = latticeOf(layout, sides);
  const clockwise = wrapTurns(turns, sides);
  const { x, y } = placeOfPivot(lattice, pivot);
  const turn = chain(translation(x, y), turnsOf(lattice, clockwise), translation(-x, -y));
  function landingOf(cell: Cell): Cell {
    const place = transformPoint(turn, placeOfPivot(lattice, cell));
    const whole = [Math.round(place.x), Math.round(place.y)] as const;
    const landed = { col: lattice.colOf(...whole) + 0, row: lattice.rowOf(...whole) + 0 };
    if (distanceBetween(place, placeOfPivot(lattice, landed)) < 1e-6) return landed;
    return refuse(
      'pivot',
      pivot,
      'a cell, or a point between cells about which this turn takes cells onto cells',
    );
  }
  // If two cells that are side by side both land on cells, all do.
  landingOf({ col: 1, row: 0 });
  const motion = new Motion(lattice, clockwise, landingOf(ORIGIN));
  return (cell) => motion.forth(cell);
}

/** The unturned layout behind each turned one. */
const bases = new WeakMap<Layout, Layout>();

/** A layout that has no turn, with this one. */
export function withTurn(base: Layout, { turns, home }: LayoutTurn): Layout {
  checkCell(home);
  const sides = sidesOf(base);
  if (!(Number.isInteger(turns) && turns >= 0 && turns < sides))
    refuse('turns', turns, `a whole number from 0 to ${sides - 1}`);
  if (turns === 0 && sameCell(home, ORIGIN)) return base;
  const motion = new Motion(latticeOf(base, sides), turns, home);
  const start = base.cellToWorld(ORIGIN);
  const colEnd = base.cellToWorld({ col: MAX_INDEX, row: 0 });
  const rowEnd = base.cellToWorld({ col: 0, row: MAX_INDEX });
  // A far cell can be turned out of the cell range. It is then shown whole laps of that range from one within.
  const lap = linear(colEnd.x - start.x, colEnd.y - start.y, rowEnd.x - start.x, rowEnd.y - start.y);
  const perLap = inverse(lap);
  // Kept, so that no conversion allocates.
  const within = { x: 0, y: 0 };
  const shown = { ...ORIGIN };
  const laps = { ...ORIGIN };

  function show(cell: Cell): Cell {
    checkCell(cell);
    motion.forth(cell, shown);
    laps.col = Math.round(shown.col / MAX_INDEX);
    laps.row = Math.round(shown.row / MAX_INDEX);
    shown.col -= laps.col * MAX_INDEX;
    shown.row -= laps.row * MAX_INDEX;
    return shown;
  }

  function addLaps(point: Point): Point {
    point.x += laps.col * lap.a + laps.row * lap.c;
    point.y += laps.col * lap.b + laps.row * lap.d;
    return point;
  }

  function takeLaps(point: Point): Point {
    checkPointShape(point);
    laps.col = Math.round((point.x - start.x) * perLap.a + (point.y - start.y) * perLap.c);
    laps.row = Math.round((point.x - start.x) * perLap.b + (point.y - start.y) * perLap.d);
    within.x = point.x - (laps.col * lap.a + laps.row * lap.c);
    within.y = point.y - (laps.col * lap.b + laps.row * lap.d);
    return within;
  }

  function numberOf(found: Cell | undefined, out?: Cell): Cell | undefined {
    if (!found) return undefined;
    shown.col = found.col + laps.col * MAX_INDEX;
    shown.row = found.row + laps.row * MAX_INDEX;
    motion.back(shown, shown);
    return writeCell(shown.col, shown.row, out);
  }

  /** Which corner of the place a cell's first corner has gone to. It is the same for all cells of a parity. */
  const firstCorners = [ORIGIN, { col: 1, row: 0 }].map((cell) => {
    const beyond = motion.forth(base.edgeNeighbors(cell)[0] as Cell);
    return base.edgeNeighbors(motion.forth(cell)).findIndex((next) => sameCell(next, beyond));
  });

  const settings: LayoutSettings = {
    ...base,
    turn: Object.freeze({ turns, home: Object.freeze({ col: home.col, row: home.row }) }),
  };
  const layout = withMethods(settings, {
    has: base.has,
    cellToWorld: (cell, out) => addLaps(base.cellToWorld(show(cell), out)),
    worldToCell: (point, out) => numberOf(base.worldToCell(takeLaps(point), shown), out),
    nearestCell: (point, maxDistance) => numberOf(base.nearestCell(takeLaps(point), maxDistance)),
    corners(cell) {
      const corners = base.corners(show(cell)).map(addLaps);
      const first = firstCorners[(cell.col ^ cell.row) & 1];
      return [...corners.slice(first), ...corners.slice(0, first)];
    },
    edgeNeighbors: base.edgeNeighbors,
  });
  bases.set(layout, base);
  return layout;
}

/**
 * The same world from another side: each cell is put where `turnCells` would send it, and keeps its number.
 * Its corners and edges keep their order too, so rules, slopes and edge keys are unchanged.
 * Mind the order: the turns come before the pivot here, and after it in `turnCells`. The pivot is (0,0) by default.
 * It may lie between cells: two turns about (3.5,3.5) flip a chess board in place.
 */
export function turnLayout(layout: Layout, turns: number, pivot: Cell = ORIGIN): Layout {
  if (!hasMethod(layout, 'edgeNeighbors')) refuse('layout', layout, 'a layout, such as grid.layout');
  const base = bases.get(layout) ?? layout;
  const sides = sidesOf(base);
  const lattice = latticeOf(base, sides);
  const { turns: earlier = 0, home = ORIGIN } = layout.turn ?? {};
  const turnedOrigin = turnAbout(base, turns, pivot)(ORIGIN);
  return withTurn(base, {
    turns: wrapTurns(earlier + (turns % sides), sides),
    home: new Motion(lattice, earlier, home).forth(turnedOrigin),
  });
}
