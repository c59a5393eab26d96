import { hasMethod, refuse } from '../errors.js';
import { type Follower, withOutbox } from '../maps/announcer.js';
import { floorOf, floorPlanOf } from './floor-plan.js';
import type { Layout } from './layout.js';
import { Scanner } from './scanner.js';
import { type Cell, type CellSpace, distanceBetween, type Point, type Rect } from './space.js';

// What a space can do beyond `CellSpace`. Each ability is an interface with one test, and the rest of
// the library asks here instead of asking for a class. So a user's own space can have any of them.

/** A space whose cells are numbered and shaped by a layout. */
export interface LayoutSpace extends CellSpace {
  /** Its geometry. A board of bare pairs has none. */
  readonly layout: Layout | undefined;
}

/** A space that can find the cells in a part of the world. */
export interface SearchableSpace extends CellSpace {
  /** The cells whose outlines overlap a world rectangle. */
  cellsInRect(rect: Rect): Iterable<Cell>;
}

/** A space with an end, which can list its cells. */
export interface ListedSpace extends SearchableSpace {
  /** The number of cells. */
  readonly size: number;
  /** Every cell. */
  keys(): Iterable<Cell>;
  /** The rectangle around all outlines. */
  bounds(): Rect;
}

/** A space whose cells stand above those of a flat one. */
export interface RaisedSpace extends CellSpace {
  /** The flat space beneath. */
  readonly grid: CellSpace;
  /** The outline around the cell's top and its walls. */
  silhouette(cell: Cell): Point[];
  /** The height above a point of the flat space, so that walkers can follow a slope. */
  heightAt?(ground: Point): number | undefined;
  /** The height at each corner of a cell, so that hills can block sight. */
  getSlope?(cell: Cell): number[] | undefined;
}

/** A space with no layout that knows which of its cells are next to each other. */
export interface NeighborSpace extends CellSpace {
  /** The cells one step from one of its cells. Each of them must name that cell in turn. */
  neighbors(cell: Cell): Iterable<Cell>;
}

/** A space whose cells may be concave, or have holes and islands. */
export interface RingedSpace extends CellSpace {
  /** Every ring of the cell: holes anticlockwise, and the others clockwise. */
  rings(cell: Cell): Point[][];
  /** How far apart two borders may run and still be one. */
  readonly tolerance?: number;
}

/** A space that says when cells have moved or gone, so that pieces can follow. */
export interface WatchedSpace extends CellSpace {
  /** Returns the function that unsubscribes. A change names its cells, or their former pairs as a board's does. */
  subscribe(listener: (change: { cells: Cell[] } | { removed: [Cell, Point][] }) => void): () => void;
}

/** A write to a space, as its followers hear of it. */
export interface CellChange {
  /** Whether any cell may have changed. There may then be too many to list unless someone asks. */
  readonly isTotal: boolean;
  /** The cells that came, moved or went. */
  cells(): Iterable<Cell>;
  /** Whether pieces on other cells may have to be sorted anew. */
  readonly movesDepths?: boolean;
}

export const FOLLOW = Symbol('follow');

/** One of the library's own spaces, which can be followed from inside a write. */
export interface FollowedSpace extends CellSpace {
  [FOLLOW](follower: Follower<CellChange>): () => void;
}

type Perhaps<Ability> = CellSpace & Partial<Ability>;

export const isLayout = (space: Perhaps<Layout>): space is Layout => space.edgeNeighbors !== undefined;

export const isSearchable = (space: Perhaps<SearchableSpace>): space is SearchableSpace =>
  space.cellsInRect !== undefined;

export const isListed = (space: Perhaps<ListedSpace>): space is ListedSpace =>
  space.keys !== undefined && space.bounds !== undefined && space.cellsInRect !== undefined;

export const hasNeighbors = (space: Perhaps<NeighborSpace>): space is NeighborSpace =>
  typeof space.neighbors === 'function';

export const hasRings = (space: Perhaps<RingedSpace>): space is RingedSpace =>
  typeof space.rings === 'function';

export const ringsOf = (space: CellSpace, cell: Cell): Point[][] =>
  hasRings(space) ? space.rings(cell) : [space.corners(cell)];

export const isRaised = (space: Perhaps<RaisedSpace>): space is RaisedSpace =>
  space.silhouette !== undefined && space.grid !== undefined;

/** The layout behind a space: itself, or that of a board or a heightmap. */
export const layoutOf = (space: Perhaps<LayoutSpace>): Layout | undefined =>
  isLayout(space) ? space : space.layout;

/** The space with its heights taken away. */
export const flatOf = (space: CellSpace): CellSpace => (isRaised(space) ? space.grid : space);

/** A cell's centre, were neither a height nor a floor to raise it up the screen. */
export const centreOnGround = (space: CellSpace, cell: Cell): Point =>
  floorPlanOf(space)?.centreOnGround(cell) ?? flatOf(space).cellToWorld(cell);

/** From one cell to another, on the ground. A ladder, which goes nowhere else, goes up or down the screen. */
export function shiftOnGround(space: CellSpace, from: Cell, to: Cell): Point {
  const [start, end] = [centreOnGround(space, from), centreOnGround(space, to)];
  const isLadder = floorPlanOf(space) && distanceBetween(start, end) < 1e-6;
  return isLadder ? { x: 0, y: floorOf(from) - floorOf(to) } : { x: end.x - start.x, y: end.y - start.y };
}

/** The outlines around all that is drawn of a cell. */
export const silhouettesOf = (space: CellSpace, cell: Cell): Point[][] =>
  isRaised(space) ? [space.silhouette(cell)] : ringsOf(space, cell);

/** The cells that overlap a rectangle; none if the space has no way to tell. */
export function cellsOverlapping(space: CellSpace, rect: Rect): Iterable<Cell> {
  if (isSearchable(space)) return space.cellsInRect(rect);
  const layout = layoutOf(space);
  return layout ? new Scanner(layout).cellsInRect(rect) : [];
}

/** Calls `follower` on each change to a space that can change. Returns the function that stops. */
export function followSpace(
  space: Perhaps<FollowedSpace & WatchedSpace>,
  follower: Follower<CellChange>,
): () => void {
  if (space[FOLLOW]) return space[FOLLOW](follower);
  if (!space.subscribe) return () => {};
  return space.subscribe((change) => {
    const cells = 'cells' in change ? change.cells : change.removed.map(([cell]) => cell);
    withOutbox((outbox) => follower({ isTotal: false, cells: () => cells }, outbox));
  });
}

export function checkSpace(space: CellSpace): CellSpace {
  if (hasMethod(space, 'cellToWorld') || hasMethod(space, 'worldToCell')) return space;
  const isPhaserTilemap = hasMethod(space, 'getTileAt');
  return refuse(
    'grid',
    space,
    isPhaserTilemap ? 'gridFromLayer(layer)' : 'a GridBiMap, a layout or a Heightmap',
  );
}
