import { type Layout, layoutOf } from '../geometry/layout.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { pointsUp } from '../geometry/triangle.js';
import type { Heightmap } from '../height/heightmap.js';

const isRaised = (space: CellSpace): space is Heightmap => 'silhouette' in space;

/** Where a cell stands, whatever its height. Its `y` is adjusted so that a larger one is in front. */
export function groundOf(space: CellSpace, cell: Cell): Point {
  const ground = (isRaised(space) ? space.grid : space).cellToWorld(cell);
  const layout = layoutOf(space);
  // Within a row, a triangle that points up is in front, and so is the cell that a skew leans under.
  if (layout?.type === 'triangle') ground.y += (layout.tileHeight / 6) * (pointsUp(cell) ? 1 : -1);
  if (layout?.type === 'oblique') {
    const { tileWidth, skewX = 0, skewY = 0 } = layout;
    const lean = Math.sign(skewX) * Math.sign(tileWidth * layout.tileHeight - skewX * skewY);
    ground.y -= ground.x * (skewY / tileWidth) + (lean * cell.col * layout.tileHeight) / 2 ** 16;
  }
  return ground;
}

/** Keeps the order but stays above 0, so that nothing at a negative `y` hides under a board at depth 0. */
export const aboveZero = (y: number): number => (y >= 1 ? y : 1 / (2 - y));

/** The depth that sets a piece apart from what it stands on. */
export const depthStep = (layout: Layout | undefined): number => (layout?.tileHeight ?? 1) / 2 ** 24;

/**
 * The `depth` or `zIndex` for a cell's raised block on a `Heightmap`: in front of the pieces behind
 * it, and behind those that stand on it. It is about the cell's `y` on the ground, and always above 0.
 */
export const depthOf = (grid: CellSpace, cell: Cell): number => aboveZero(groundOf(grid, cell).y);

/** A piece for sorting: where each of its cells stands. */
export interface Standing {
  readonly grounds: readonly Point[];
}

/** The grounds by upright strips half a tile wide. Pieces that share a strip can hide each other. */
function stripsOf<T extends Standing>(pieces: Iterable<T>, layout: Layout): [number, T][][] {
  const strips = new Map<number, [number, T][]>();
  for (const piece of pieces) {
    for (const { x, y } of piece.grounds) {
      const right = Math.round((2 * (x - layout.origin.x)) / layout.tileWidth);
      for (const strip of [right - 1, right]) {
        if (!strips.get(strip)?.push([y, piece])) strips.set(strip, [[y, piece]]);
      }
    }
  }
  return [...strips.values()].map((strip) => strip.sort((a, b) => a[0] - b[0]));
}

/** The `y` nearest to the front that lies within the piece on every strip, if there is one. */
export function ownDepth(piece: Standing, space: CellSpace): number | undefined {
  const layout = layoutOf(space);
  const foremost = Math.max(...piece.grounds.map(({ y }) => y));
  if (!layout || piece.grounds.length === 1) return foremost;
  const strips = stripsOf([piece], layout);
  const front = Math.min(...strips.map((strip) => strip.at(-1)?.[0] as number));
  // Raised cells are drawn among the pieces, so there a piece has to cover every cell of its own.
  if (isRaised(space) && front < foremost) return undefined;
  return strips.every((strip) => (strip[0]?.[0] as number) <= front + depthStep(layout)) ? front : undefined;
}

/**
 * A long piece on a slant has neighbours in front of it that are higher on the screen than some behind
 * it, so no `y` of its own sorts it. This lifts each piece just over those that it has to cover.
 */
export function liftDepths<T extends Standing>(depths: Map<T, number>, layout: Layout): void {
  const behind = new Map(Array.from(depths.keys(), (piece) => [piece, new Set<T>()]));
  for (const strip of stripsOf(depths.keys(), layout)) {
    let earlier: T[] = [];
    let level: T[] = [];
    for (const [i, [y, piece]] of strip.entries()) {
      if (y !== strip[i - 1]?.[0]) [earlier, level] = [level, []];
      for (const other of earlier) if (other !== piece) behind.get(piece)?.add(other);
      level.push(piece);
    }
  }
  const settle = (piece: T): number => {
    const covered = behind.get(piece) ?? [];
    // Pieces that interlock have no right order; taking each only once ends such a loop.
    behind.delete(piece);
    let depth = depths.get(piece) as number;
    for (const other of covered) depth = Math.max(depth, settle(other) + depthStep(layout));
    depths.set(piece, depth);
    return depth;
  };
  for (const [piece] of [...depths].sort((a, b) => a[1] - b[1])) settle(piece);
}
