import { checkIterable, checkOptions } from '../errors.js';
import { checkSpace, flatOf, hasRings, layoutOf, ringsOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { boxOf, edgesOf, pointBetween, rectAround } from '../geometry/polygon.js';
import { roundingNear, type Side, sharedStretch } from '../geometry/rings.js';
import { type Cell, type CellSpace, distanceBetween, type Point, sameCell } from '../geometry/space.js';
import { CellMap } from '../storage/cell-map.js';
import { distinctCells } from '../storage/cell-table.js';
import type { TopologyOptions } from './adjacency.js';
import { sharedCorners } from './borders.js';
import { planeOf } from './connections.js';
import type { Topology } from './topology.js';

function ringFrom(sides: readonly Side[], tolerance: number): Point[] {
  return edgesOf(sides.flat()).flatMap(([point, next]) =>
    distanceBetween(point, next) > tolerance ? [{ ...point }] : [],
  );
}

/** Follows each border from edge to edge by the cells' numbers, so that gaps and heights cannot break it. */
function ringsByLayout(
  grid: CellSpace,
  layout: Layout,
  cells: readonly Cell[],
  homeOf: (cell: Cell) => Cell,
): Point[][] {
  /** A cell beyond the seam has the outline of the one that it stands for. */
  function edgesOn(space: CellSpace, cell: Cell): Side[] {
    const home = homeOf(cell);
    const [here, there] = [layout.cellToWorld(cell), layout.cellToWorld(home)];
    const moved = ({ x, y }: Point) => ({ x: x + (here.x - there.x), y: y + (here.y - there.y) });
    return edgesOf(sharedCorners(space, home).map(moved));
  }
  const ground = flatOf(grid);
  /** For each cell, a bit for each edge that has been walked. */
  const walked = new CellMap(cells.map((cell) => [cell, 0]));
  const shiftOf = (cell: Cell): Point => {
    const [here, home] = [ground.cellToWorld(homeOf(cell)), layout.cellToWorld(homeOf(cell))];
    return { x: here.x - home.x, y: here.y - home.y };
  };
  const backEdgeOf = (next: Cell, cell: Cell): number =>
    layout.edgeNeighbors(next).findIndex((back) => sameCell(back, cell));
  const isSamePlace = (a: Point, b: Point): boolean => distanceBetween(a, b) < 1e-6 * layout.tileWidth;
  const groundEdgeOf = (cell: Cell, edge: number) => edgesOn(ground, cell)[edge] as Side;

  /** The cell across an edge, if it is one of the set and has not been placed apart by hand. */
  function across(cell: Cell, edge: number): Cell | undefined {
    const next = layout.edgeNeighbors(cell)[edge] as Cell;
    if (!walked.has(next)) return undefined;
    if (isSamePlace(shiftOf(cell), shiftOf(next))) return next;
    // On a board that was turned by hand, each cell has moved differently, and their edges still meet.
    const [start, end] = groundEdgeOf(cell, edge);
    const [backStart, backEnd] = groundEdgeOf(next, backEdgeOf(next, cell));
    return isSamePlace(start, backEnd) && isSamePlace(end, backStart) ? next : undefined;
  }

  function walk(start: Cell, firstEdge: number): Side[] {
    const sides: Side[] = [];
    let [cell, edge] = [start, firstEdge];
    while (!((walked.get(cell) as number) & (1 << edge))) {
      const edges = edgesOn(grid, cell);
      walked.set(cell, (walked.get(cell) as number) | (1 << edge));
      sides.push(edges[edge] as Side);
      edge = (edge + 1) % edges.length;
      for (let next = across(cell, edge); next; next = across(cell, edge)) {
        edge = (backEdgeOf(next, cell) + 1) % edges.length;
        cell = next;
      }
    }
    return sides;
  }

  const borders = cells.flatMap((cell) =>
    layout.edgeNeighbors(cell).map((_, edge) => (across(cell, edge) ? [] : walk(cell, edge))),
  );
  return borders
    .filter((sides) => sides.length > 0)
    .map((sides) => ringFrom(sides, roundingNear(sides.flat())));
}

/** The cells on the unwrapped grid, with each connected part in one piece round its first cell. One that goes all the way round stays as it is. */
function unwrapped(topology: Topology, cells: readonly Cell[]): Cell[] {
  const places = new CellMap<Cell | undefined>(cells.map((cell) => [cell, undefined]));
  return cells.flatMap((first) => {
    if (places.get(first)) return [];
    places.set(first, first);
    const part = [first];
    let goesRound = false;
    for (const { col, row } of part) {
      for (const step of topology.tiling.steps(col, row, false)) {
        const next = { col: col + step.col, row: row + step.row };
        const home = topology.accept(next);
        const place = places.get(home);
        if (place) goesRound ||= !sameCell(place, next);
        else if (places.has(home)) {
          places.set(home, next);
          part.push(next);
        }
      }
    }
    return goesRound ? part.map((cell) => topology.accept(cell)) : part;
  });
}

/** The parts of the sides along which no other runs. It sweeps from left to right, so only near sides meet. */
function unsharedParts(sides: readonly Side[], tolerance: number): Side[] {
  const records = sides.map((side) => ({
    side,
    box: boxOf(rectAround(side)),
    shared: [] as { start: number; end: number }[],
  }));
  let open: typeof records = [];
  for (const record of [...records].sort((a, b) => a.box.left - b.box.left)) {
    const { box } = record;
    open = open.filter((other) => other.box.right >= box.left - tolerance);
    for (const other of open.filter(
      (each) => each.box.top <= box.bottom + tolerance && each.box.bottom >= box.top - tolerance,
    )) {
      const [own, theirs] = [
        sharedStretch(record.side, other.side, tolerance),
        sharedStretch(other.side, record.side, tolerance),
      ];
      if (own) record.shared.push(own);
      if (theirs) other.shared.push(theirs);
    }
    open.push(record);
  }
  return records.flatMap(({ side: [from, to], shared }) => {
    const length = distanceBetween(from, to);
    const pointAt = (along: number) => (along === length ? to : pointBetween(from, to, along / length));
    const shortest = shared.length > 0 ? 2 * tolerance : 0;
    const parts: Side[] = [];
    let reached = 0;
    for (const { start, end } of [
      ...shared.sort((a, b) => a.start - b.start),
      { start: length, end: length },
    ]) {
      if (start - reached > shortest) parts.push([pointAt(reached), pointAt(start)]);
      reached = Math.max(reached, end);
    }
    return parts;
  });
}

/** Of the sides that start at the end of one, that which turns farthest right keeps to the same region. */
function sideAfter([from, to]: Side, candidates: readonly Side[], tolerance: number): Side {
  const nearest = candidates.reduce(
    (least, [start]) => Math.min(least, distanceBetween(to, start)),
    Infinity,
  );
  const turnTo = ([a, b]: Side) => {
    const turn = Math.atan2(b.y - a.y, b.x - a.x) - Math.atan2(to.y - from.y, to.x - from.x);
    return Math.atan2(Math.sin(turn), Math.cos(turn));
  };
  return candidates
    .filter(([start]) => distanceBetween(to, start) <= nearest + tolerance)
    .reduce((best, side) => (turnTo(side) > turnTo(best) ? side : best));
}

function ringsByShape(grid: CellSpace, cells: readonly Cell[]): Point[][] {
  const sides: Side[] = cells.flatMap((cell) => ringsOf(grid, cell).flatMap(edgesOf));
  const rounding = roundingNear(sides.flat());
  const left = new Set(unsharedParts(sides, Math.max(rounding, hasRings(grid) ? (grid.tolerance ?? 0) : 0)));
  const rings: Point[][] = [];
  for (const first of left) {
    const border = [first];
    for (
      let side = sideAfter(first, [...left], rounding);
      side !== first;
      side = sideAfter(side, [...left], rounding)
    ) {
      border.push(side);
      left.delete(side);
    }
    left.delete(first);
    rings.push(ringFrom(border, rounding));
  }
  return rings.filter((ring) => ring.length >= 3);
}

/**
 * The border of some cells, as closed rings: outer ones clockwise, and holes the other way. It runs down
 * the middle of any gap, and over raised tops. Cells that the grid lacks are left out. With `wrap`, a region
 * that lies across the seam has one border, on the side of its first cell.
 */
export function outlineOf(
  grid: CellSpace,
  cells: Iterable<Cell>,
  options: Pick<TopologyOptions, 'wrap'> = {},
): Point[][] {
  const layout = layoutOf(checkSpace(grid));
  checkIterable('cells', cells, '[{ col, row }]');
  checkOptions(options, '{ wrap: { cols: 20 } }');
  const topology = options.wrap ? planeOf(grid, options) : undefined;
  const homeOf = (cell: Cell) => topology?.accept(cell) ?? cell;
  const present = distinctCells(topology ? Array.from(cells, homeOf) : cells).filter((cell) =>
    grid.has(cell),
  );
  if (!layout) return ringsByShape(grid, present);
  return ringsByLayout(grid, layout, topology ? unwrapped(topology, present) : present, homeOf);
}
