import { checkIterable, refuse } from '../errors.js';
import { cellsOverlapping, checkSpace, layoutOf } from '../geometry/abilities.js';
import { crossings } from '../geometry/crossings.js';
import {
  cornersOfRect,
  distanceToOutline,
  edgesOf,
  pointBetween,
  rectAround,
  sideOf,
} from '../geometry/polygon.js';
import { signedArea } from '../geometry/rings.js';
import {
  type Cell,
  type CellSpace,
  checkDistance,
  checkPoint,
  distanceBetween,
  inReadingOrder,
  type Point,
  type Rect,
} from '../geometry/space.js';
import { distinctCells } from '../storage/cell-table.js';
import { checkLimit, DEFAULT_LIMIT } from './adjacency.js';
import { boardOf, requireLayout } from './topology.js';

/** A query this many tiles across is first cut down to the board's bounds. */
const LONG = 2048;

const byRow = (cells: Cell[]): Cell[] => cells.sort(inReadingOrder);

/** The part of a polygon that lies within a convex clockwise outline. */
function clip(polygon: Point[], outline: Point[]): Point[] {
  let points = polygon;
  for (const [a, b] of edgesOf(outline)) {
    points = edgesOf(points).flatMap(([from, to]) => {
      const [before, after] = [sideOf(a, b, from), sideOf(a, b, to)];
      const kept = before >= 0 ? [from] : [];
      return before * after < 0 ? [...kept, pointBetween(from, to, before / (before - after))] : kept;
    });
  }
  return points;
}

const areaOf = (polygon: Point[]): number => Math.abs(signedArea(polygon));

/** A little more than the board's bounds, or `undefined` for an endless space. */
function frameOf(grid: CellSpace): Point[] | undefined {
  const board = boardOf(grid);
  if (!board) return undefined;
  const { x, y, width, height } = board.bounds();
  return cornersOfRect({ x: x - 1, y: y - 1, width: width + 2, height: height + 2 });
}

function collect(grid: CellSpace, rect: Rect, test: (outline: Point[]) => boolean): Cell[] {
  const { tileWidth, tileHeight } = requireLayout(grid);
  if (!boardOf(grid)) checkLimit((rect.width / tileWidth) * (rect.height / tileHeight), DEFAULT_LIMIT);
  return [...cellsOverlapping(grid, rect)].filter((cell) => test(grid.corners(cell)));
}

/** The cells that a world segment crosses, in order: those that a drag along it would enter. */
export function cellsOnSegment(grid: CellSpace, from: Point, to: Point): Cell[] {
  const layout = layoutOf(checkSpace(grid));
  const tileSide = layout ? Math.min(layout.tileWidth, layout.tileHeight) : Infinity;
  let start: Point | undefined = checkPoint('from', from);
  let end: Point | undefined = checkPoint('to', to);
  const frame = distanceBetween(start, end) / tileSide > LONG ? frameOf(grid) : undefined;
  if (frame) {
    const inside = clip([start, end], frame).sort(
      (a, b) => distanceBetween(from, a) - distanceBetween(from, b),
    );
    start = inside[0];
    end = inside.at(-1);
  }
  if (!start || !end) return [];
  checkLimit(distanceBetween(start, end) / tileSide, DEFAULT_LIMIT);
  return crossings(grid, start, end).flatMap(({ cell }) => cell ?? []);
}

/** The cells whose outlines overlap a circle, row by row. With radius 0, the cell at its centre. */
export function cellsInCircle(grid: CellSpace, centre: Point, radius: number): Cell[] {
  const { x, y } = checkPoint('centre', centre);
  checkSpace(grid);
  if (checkDistance('radius', radius) === 0) {
    const cell = grid.worldToCell(centre);
    return cell ? [cell] : [];
  }
  const rect = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  const overlaps = (outline: Point[]) =>
    distanceToOutline(centre, outline) < radius ||
    edgesOf(outline).every(([a, b]) => sideOf(a, b, centre) >= 0);
  return byRow(collect(grid, rect, overlaps));
}

/** The cells that share area with a polygon, row by row. It may be concave, but must not cross itself. */
export function cellsInPolygon(grid: CellSpace, points: Iterable<Point>): Cell[] {
  const { tileWidth, tileHeight } = requireLayout(grid);
  checkIterable('points', points, '[{ x, y }]');
  let polygon = Array.from(points, (point) => checkPoint('A corner', point));
  if (polygon.length < 3) refuse('The polygon', polygon, 'three corners or more');
  const frame = rectAround(polygon).height / tileHeight > LONG && frameOf(grid);
  if (frame) polygon = clip(polygon, frame);
  const { x, y, width, height } = rectAround(polygon);
  const limit = DEFAULT_LIMIT + (boardOf(grid)?.size ?? 0);
  checkLimit(
    Math.max(height / tileHeight, boardOf(grid) ? 0 : areaOf(polygon) / tileWidth / tileHeight),
    limit,
  );
  const sliver = 1e-9 * Math.min(tileWidth * tileHeight, areaOf(polygon));
  const cells: Cell[][] = [];
  // In bands, so that a long slanted polygon does not scan its whole bounding box.
  for (let band = 0; band * 4 * tileHeight < height; band++) {
    const part = clip(
      polygon,
      cornersOfRect({ x, y: y + band * 4 * tileHeight, width, height: 4 * tileHeight }),
    );
    if (part.length)
      cells.push(collect(grid, rectAround(part), (outline) => areaOf(clip(part, outline)) > sliver));
  }
  return byRow(distinctCells(cells.flat()));
}
