import { isLayout } from '../geometry/abilities.js';
import { extentOfAll } from '../storage/cell-bits.js';
import { bitsOf } from '../storage/held-bits.js';
import type { FlatBoard } from './flat-search.js';
import type { MoveRules } from './move-rules.js';
import { OpenBits } from './open-bits.js';

/**
 * What is wanted: a `'path'` to one cell, a `'field'` of the ways from every cell, or `'any'` other search.
 */
export type SearchJob = 'path' | 'field' | 'any';

/** How to search. With `bits`, the open cells are read 32 at a time, and not asked about one by one. */
export type SearchChoice =
  | { readonly method: 'jump'; readonly bits: OpenBits }
  | { readonly method: 'flat'; readonly bits: OpenBits | undefined; readonly board: FlatBoard }
  | { readonly method: 'breadth-first' | 'general'; readonly bits: OpenBits | undefined };

/** In cells. The flat search takes 13 bytes for each. */
const LARGEST_FLAT_BOARD = 2 ** 20;

function openBitsOf({ adjacency: { grid }, obstacles, footprint }: MoveRules): OpenBits | undefined {
  const boardBits = bitsOf(grid);
  const obstacleBits = obstacles ? bitsOf(obstacles) : [];
  const isKnown = (boardBits || isLayout(grid)) && obstacleBits && !footprint;
  return isKnown ? new OpenBits(boardBits, obstacleBits) : undefined;
}

function flatBoardOf({ adjacency: { grid } }: MoveRules): FlatBoard | undefined {
  const parts = bitsOf(grid);
  if (!parts) return undefined;
  const extent = extentOfAll(parts);
  const area = (extent.right - extent.left + 1) * (extent.bottom - extent.top + 1);
  return area <= LARGEST_FLAT_BOARD ? { parts, extent } : undefined;
}

/**
 * The quickest search that is right under some rules:
 *
 *   jump           `jumpRoute`: a path on squares that are known as bits, where steps have even prices
 *   flat           `flatRoute`: a path on a board of squares, with obstacles or costs from a function
 *   breadth-first  `BreadthFirstField`: a field in which every step costs 1
 *   general        `Search`: A* or Dijkstra's, under any rules
 */
export function chooseSearch(rules: MoveRules, job: SearchJob): SearchChoice {
  const { topology, floors, walls, jumps, cost, turnCost, footprint, cutCorners, diagonalCost } = rules;
  const bits = openBitsOf(rules);
  const general = { method: 'general', bits } as const;
  if (!topology || turnCost > 0 || jumps.length > 0 || job === 'any') return general;

  const { diagonals, wraps, tiling } = topology;
  if (job === 'field') {
    const hasOnePrice = !cost && !walls && !floors?.joins && (!diagonals || diagonalCost === 1);
    return hasOnePrice ? { method: 'breadth-first', bits } : general;
  }
  const hasUsualDiagonals = !diagonals || (!cutCorners && diagonalCost >= 1 && diagonalCost <= 2);
  if (!tiling.isSquareLike || wraps || footprint || !hasUsualDiagonals) return general;
  if (bits && !cost) return { method: 'jump', bits };
  const board = walls || floors?.joins ? undefined : flatBoardOf(rules);
  return board ? { method: 'flat', bits, board } : general;
}
