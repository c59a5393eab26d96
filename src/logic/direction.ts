import { refuse } from '../errors.js';
import { flatOf, layoutOf, shiftOnGround } from '../geometry/abilities.js';
import { onFloor, sharesFloor } from '../geometry/floor-plan.js';
import {
  type Cell,
  type CellSpace,
  checkPoint,
  type Point,
  sameCell,
  turnBetween,
} from '../geometry/space.js';
import type { NamedAdjacency } from './adjacency.js';
import { adjacencyOf } from './connections.js';
import { cellsInCircle } from './regions.js';
import { Topology } from './topology.js';

const WIDEST_TURN = (70 * Math.PI) / 180;
const JUMP_TILES = 3;

/**
 * The neighbour that lies most nearly in a world direction; of two, the clockwise one. Heights do not count.
 * It jumps over holes: where a layout has no such neighbour, it gives a cell up to three tiles away. To move
 * a piece by one step, use `Walkers.steer`, or check the result with `distance`.
 */
export function stepToward(grid: CellSpace, cell: Cell, direction: Point): Cell | undefined {
  const adjacency = adjacencyOf(grid);
  const layout = layoutOf(grid);
  const { x, y } = checkPoint('direction', direction);
  if (!x && !y) refuse('direction', direction, 'one with a length, such as { x: 0, y: -1 } for up');
  const ground = flatOf(grid);
  const from = ground.cellToWorld(cell);

  const ahead = (cells: Cell[]) =>
    cells.flatMap((next) => {
      if (!ground.has(next) || sameCell(next, cell)) return [];
      const shift = shiftOnGround(grid, cell, next);
      // The slight bias gives a tie to the clockwise side.
      const turn = Math.abs(turnBetween({ x, y }, shift) - 1e-6);
      return turn < WIDEST_TURN ? [{ next, turn, length: Math.hypot(shift.x, shift.y) }] : [];
    });
  const [neighbor] = ahead(adjacency.neighbors(cell)).sort((a, b) => a.turn - b.turn || a.length - b.length);
  if (neighbor || !layout) return neighbor?.next;
  const tile = Math.max(layout.tileWidth, layout.tileHeight) + (layout.gap ?? 0);
  const jumps = ahead(
    cellsInCircle(ground, from, JUMP_TILES * tile).filter((next) => sharesFloor(grid, cell, next)),
  );
  return jumps.sort((a, b) => a.length * (1 + a.turn) - b.length * (1 + b.turn))[0]?.next;
}

/** From one cell to another, over the ground. On a wrapping board that may be across the seam. */
export function shiftBetween(adjacency: Topology | NamedAdjacency, from: Cell, cell: Cell): Point {
  const flat = flatOf(adjacency.grid);
  const to = adjacency.accept(cell);
  const copies = adjacency instanceof Topology && adjacency.wraps ? adjacency.nearestCopies(from, to) : [to];
  const isNearest = copies.some((copy) => sameCell(onFloor(copy, 0), onFloor(to, 0)));
  if (isNearest && flat.has(to)) return shiftOnGround(flat, from, to);
  return shiftOnGround(layoutOf(flat) ?? flat, from, copies[0] ?? to);
}
