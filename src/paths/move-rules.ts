import { checkIterable, checkOptionalFunction, refuse, show } from '../errors.js';
import { layoutOf } from '../geometry/abilities.js';
import { type CellTest, readCellTest } from '../geometry/cell-test.js';
import type { Jump } from '../geometry/floor-plan.js';
import { type Cell, type CellSet, type CellSpace, checkDistance, isCell } from '../geometry/space.js';
import type { NamedAdjacency, TopologyOptions } from '../logic/adjacency.js';
import { checkPortals, checkWalls, type Portals, type Walls } from '../logic/barriers.js';
import { adjacencyOf } from '../logic/connections.js';
import { FloorTopology } from '../logic/floor-topology.js';
import { Topology } from '../logic/topology.js';
import type { BiMultiMap } from '../maps/bi-multi-map.js';
import { distinctCells } from '../storage/cell-table.js';

/** One-way steps from each key to each of its values, wherever they are. Make it with `{ hashKey: cellKey }`. */
export type Links = BiMultiMap<Cell, Cell>;

/** How a piece may move. */
export interface MoveOptions extends TopologyOptions {
  /** Cells that cannot be entered: a `CellMap`, a wall layer's board, `pieces.occupied`, a function. The mover's own do not count. */
  obstacles?: CellTest | undefined;
  /**
   * The price of one step, through a portal, a link or a join too: 0 or more, or `Infinity` if it is blocked. Default 1.
   * Mind the order: the cell that is entered comes first, so that `(cell) => …` prices terrain.
   */
  cost?: (to: Cell, from: Cell) => number;
  /** With `cost`: a price that it is never below. It lets `findPath` head for the goal, which is many times faster. */
  minCost?: number;
  /** A factor on the price of a diagonal step, such as `Math.SQRT2`. Default 1. */
  diagonalCost?: number;
  /** A price for each change of direction. Default 0. */
  turnCost?: number;
  /** The cells of a large piece, as in `Pieces`. Paths and goals are those of its first cell. */
  footprint?: Iterable<Cell>;
  /** Edges that cannot be crossed. */
  walls?: Walls;
  /** Cells joined by one step, both ways. Walls do not block a portal. */
  portals?: Portals;
  /** Cells joined by one step, one way: stairs, chutes, a board game's branches. Walls do not block a link. */
  links?: Links;
  /**
   * When a diagonal step may pass a corner. `false` (the default): only if both ways round it are open.
   * `true`: if one is. `'squeeze'`: always, even between two obstacles or through a line of walls.
   */
  cutCorners?: boolean | 'squeeze';
}

/** A grid with its `MoveOptions` checked, and their defaults filled in. */
export interface MoveRules {
  readonly adjacency: Topology | NamedAdjacency;
  /** The same, if the grid has a layout. */
  readonly topology: Topology | undefined;
  /** The same again, if the grid has floors. */
  readonly floors: FloorTopology | undefined;
  readonly obstacles: CellSet | undefined;
  readonly cost: MoveOptions['cost'];
  readonly minCost: number;
  readonly diagonalCost: number;
  readonly turnCost: number;
  /** Only if it has more than one cell. */
  readonly footprint: readonly [Cell, ...Cell[]] | undefined;
  readonly walls: Walls | undefined;
  readonly jumps: readonly Jump[];
  readonly cutCorners: boolean | 'squeeze';
}

function readFootprint(grid: CellSpace, footprint: Iterable<Cell> | undefined): MoveRules['footprint'] {
  if (footprint === undefined || footprint === null) return undefined;
  checkIterable('footprint', footprint, '[{ col: 0, row: 0 }, { col: 1, row: 0 }]');
  const [anchor, ...rest] = distinctCells(footprint);
  if (!anchor) return refuse('footprint', [], 'at least one cell');
  if (rest.length === 0) return undefined;
  const layout = layoutOf(grid);
  if (!layout || layout.type === 'triangle') {
    refuse(
      'footprint',
      [anchor, ...rest],
      'one cell here: a shape can slide only over squares, diamonds and hexes',
    );
  }
  return [anchor, ...rest];
}

function readJumps(adjacency: MoveRules['adjacency'], { portals, links }: MoveOptions): Jump[] {
  const jumps: Jump[] = [];
  const add = (from: Cell, to: Cell) =>
    jumps.push({ from: adjacency.accept(from), to: adjacency.accept(to) });
  for (const [a, b] of checkPortals(portals) ?? []) {
    add(a, b);
    add(b, a);
  }
  checkIterable('links', links ?? [], 'a BiMultiMap of cells');
  for (const link of links ?? []) {
    if (!Array.isArray(link) || !link.every(isCell))
      refuse('A link', link, 'a BiMultiMap from { col, row } to { col, row }');
    add(link[0], link[1]);
  }
  return jumps;
}

export function readMoveRules(grid: CellSpace, options: MoveOptions = {}): MoveRules {
  const adjacency = adjacencyOf(grid, options);
  const topology = adjacency instanceof Topology ? adjacency : undefined;
  const { cost, minCost = cost ? 0 : 1, diagonalCost = 1, turnCost = 0, cutCorners = false } = options;
  checkOptionalFunction('cost', cost, '(to, from) => number');
  if (!(Number.isFinite(minCost) && minCost >= 0)) refuse('minCost', minCost, 'a finite number, 0 or more');
  if (!cost && minCost > 1) refuse('minCost', minCost, '1 or less, since without `cost` a step costs 1');
  if (![true, false, 'squeeze'].includes(cutCorners))
    refuse('cutCorners', cutCorners, 'true, false or "squeeze"');
  if (checkDistance('turnCost', turnCost) > 0 && !topology)
    refuse('turnCost', turnCost, 'it only with a layout, where steps have directions');
  return {
    adjacency,
    topology,
    floors: topology instanceof FloorTopology ? topology : undefined,
    obstacles: readCellTest(options, 'obstacles'),
    cost,
    minCost: cost ? minCost : 1,
    diagonalCost: checkDistance('diagonalCost', diagonalCost),
    turnCost,
    footprint: readFootprint(grid, options.footprint),
    walls: checkWalls(options.walls),
    jumps: readJumps(adjacency, options),
    cutCorners,
  };
}

/** Whether the price of a step depends on nothing but its being diagonal or not. */
export const isUniform = ({ cost, turnCost }: MoveRules): boolean => !cost && turnCost === 0;

/** A price that no walk between two cells is below, leaving jumps aside. */
export function leastPrice({ topology, minCost, diagonalCost }: MoveRules, from: Cell, to: Cell): number {
  return topology ? minCost * topology.leastPrice(from, to, diagonalCost) : 0;
}

/** The most that `leastPrice` allows for one step. */
export function dearestLeastStep({ topology, minCost, diagonalCost }: MoveRules): number {
  return (
    minCost * (topology?.diagonals ? Math.max(1, Math.min(topology.tiling.diagonalSpan, diagonalCost)) : 1)
  );
}

/** What the game's `cost` says of a step, checked. */
export function askCost({ cost, minCost }: MoveRules, to: Cell, from: Cell): number {
  const price = cost ? cost(to, from) : 1;
  if (typeof price === 'number' && price >= minCost) return price;
  return refuse(`The cost of the step to ${show(to)}`, price, `${minCost} or more, or Infinity to block it`);
}
