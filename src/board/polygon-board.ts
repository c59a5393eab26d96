import { checkOptions, mapEntries, refuse, show } from '../errors.js';
import type { ListedSpace, NeighborSpace, RingedSpace } from '../geometry/abilities.js';
import { cellKey } from '../geometry/keys.js';
import { boxAround, boxOf, edgesOf, middleOf, overlapsBox } from '../geometry/polygon.js';
import {
  type Cell,
  checkDistance,
  checkPoint,
  checkPointShape,
  checkRect,
  copyPoint,
  isCell,
  missingCell,
  type Point,
  type Rect,
  writeCell,
  writePoint,
} from '../geometry/space.js';
import { BiMap, type ReadonlyBiMap } from '../maps/bimap.js';
import { HIDDEN_STATE, type InspectCall, printEntries, showHiddenState } from '../maps/inspection.js';
import { openSave } from './open-save.js';
import { RegionIndex } from './region-index.js';
import { findNeighbors } from './region-neighbors.js';
import { centreOf, distanceToRings, type RegionShape, readRings } from './regions.js';

/** The options of `PolygonBoard`. */
export interface PolygonOptions<Id> {
  /** How far apart two borders may run and still be one, for outlines drawn by hand. Default 0. */
  tolerance?: number;
  /** Centres of your own, such as capitals. The other regions get the point that is farthest inside. */
  centres?: Iterable<readonly [Id, Point]>;
  /** Regions that are neighbours though they share no border, such as the ends of a sea route. */
  links?: Iterable<readonly [Id, Id]>;
}

/** A saved `PolygonBoard`: plain JSON, if its ids are. */
export interface PolygonSave<Id> {
  /** Tells it from other saves. */
  type: 'polygons';
  /** The version of this format. */
  format: 2;
  /** The option of that name, in world units. */
  tolerance: number;
  /** In the order of their cells, and with those of their neighbours. */
  regions: { id: Id; rings: Point[][]; centre: Point; neighbors: number[] }[];
}

interface Region<Id> {
  readonly id: Id;
  readonly rings: Point[][];
  readonly centre: Point;
  readonly neighbors: Set<number>;
}

const cellAt = (col: number): Cell => ({ col, row: 0 });

/** Options that `fromJSON` has made. */
class SavedOptions<Id> implements PolygonOptions<Id> {
  readonly tolerance: number;
  readonly centres: [Id, Point][];

  constructor({ tolerance, regions }: PolygonSave<Id>) {
    this.tolerance = checkDistance('tolerance', tolerance);
    this.centres = regions.map(({ id, centre }) => [id, centre]);
  }
}

/**
 * A board of regions of any shape. The cell of entry `n` is `{ col: n, row: 0 }`. Where regions overlap,
 * the later one is on top. Its shapes are fixed; which regions are neighbours can be changed.
 */
export class PolygonBoard<Id = string> implements ListedSpace, NeighborSpace, RingedSpace {
  /** Each region's cell by its id, and back. */
  readonly ids: ReadonlyBiMap<Id, Readonly<Cell>>;
  /** How far apart two borders may run and still be one. */
  readonly tolerance: number;
  readonly #regions: Region<Id>[];
  readonly #index: RegionIndex;

  constructor(entries: Iterable<readonly [id: Id, shape: RegionShape]>, options: PolygonOptions<Id> = {}) {
    checkOptions(options, '{ tolerance: 2 }');
    const { tolerance = 0, centres = [], links = [] } = options;
    if (!Number.isFinite(checkDistance('tolerance', tolerance)))
      refuse('tolerance', tolerance, 'a finite number');
    const ids = new BiMap<Id, Cell>([], { hashValue: (cell) => (isCell(cell) ? cellKey(cell) : 'no cell') });
    const shapes = mapEntries('entries', entries, '[id, [{ x, y }, …]]', ([id, shape]) => {
      if (ids.has(id))
        refuse('The id of a second region', id, 'each id once, with a list of rings for islands');
      ids.set(id, Object.freeze(cellAt(ids.size)));
      return readRings(id, shape, options instanceof SavedOptions);
    });
    this.ids = ids.asReadonly();
    this.tolerance = tolerance;
    this.#index = new RegionIndex(shapes);

    const given = new Map(
      mapEntries('centres', centres, '[id, { x, y }]', ([id, point]) => [
        this.#cellOf(id).col,
        checkPoint(`The centre of region ${show(id)}`, point),
      ]),
    );
    const neighbors = findNeighbors(shapes, this.#index, Math.max(tolerance, this.#index.rounding));
    this.#regions = Array.from(ids.keys(), (id, i) => {
      const rings = shapes[i] as Point[][];
      return {
        id,
        rings,
        centre: given.get(i) ?? centreOf(shapes, i, this.#index),
        neighbors: neighbors[i] as Set<number>,
      };
    });
    mapEntries('links', links, '[id, id]', ([a, b]) => this.#join(this.#cellOf(a), this.#cellOf(b)));
    showHiddenState(this);
  }

  /** Opens what `toJSON` gave, as an object or as JSON text. Throws `SaveFormatError` if it cannot. */
  static fromJSON<Id = string>(source: unknown): PolygonBoard<Id> {
    return openSave(source, (save: PolygonSave<Id>) => {
      if (save?.type !== 'polygons') refuse('type', save?.type, 'the save of a PolygonBoard');
      if (save.format !== 2) refuse('format', save.format, 'format 2, or update grid-bimap');
      const { regions } = save;
      const board = new PolygonBoard<Id>(
        regions.map(({ id, rings }) => [id, rings]),
        new SavedOptions(save),
      );
      for (const { neighbors } of board.#regions) neighbors.clear();
      for (const [col, { neighbors }] of regions.entries()) {
        for (const other of neighbors) board.#join(cellAt(col), cellAt(other));
      }
      return board;
    });
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'PolygonBoard';
  }

  /** The number of regions. */
  get size(): number {
    return this.#regions.length;
  }

  /** Every cell, in the order of the entries. */
  keys(): IterableIterator<Cell> {
    return this.#regions.map((_, col) => cellAt(col)).values();
  }

  /** Whether the cell is that of a region. */
  has(cell: Cell): boolean {
    return isCell(cell) && cell.row === 0 && cell.col >= 0 && cell.col < this.#regions.length;
  }

  /** The region's centre, written to `out` if given. */
  cellToWorld(cell: Cell, out?: Point): Point {
    const { centre } = this.#regionOf(cell);
    return writePoint(centre.x, centre.y, out);
  }

  /** The region that holds the point, written to `out` if given. A point on a shared border belongs to one side. */
  worldToCell(point: Point, out?: Cell): Cell | undefined {
    checkPointShape(point);
    const top = this.#index.pick(point);
    return top === undefined ? undefined : writeCell(top, 0, out);
  }

  /** The region whose outline is nearest, if one is within `maxDistance`. */
  nearestCell(point: Point, maxDistance = Infinity): Cell | undefined {
    checkDistance('maxDistance', maxDistance);
    const held = this.worldToCell(point);
    if (held || !Number.isFinite(point.x + point.y)) return held;
    // The region with the nearest box need not be the nearest, but none that is farther than it can be.
    const first = this.#index.rects.nearest(point);
    if (first === undefined) return undefined;
    const reach = Math.min(maxDistance, distanceToRings(this.#ringsAt(first), point)) + this.#index.rounding;
    const [nearest] = this.#index.rects
      .within(boxAround(point, { x: reach, y: reach }))
      .map((col) => ({ col, distance: distanceToRings(this.#ringsAt(col), point) }))
      .sort((a, b) => a.distance - b.distance || a.col - b.col);
    return nearest && nearest.distance <= maxDistance ? cellAt(nearest.col) : undefined;
  }

  /** The region's largest ring, clockwise. */
  corners(cell: Cell): Point[] {
    return (this.#regionOf(cell).rings[0] as Point[]).map(copyPoint);
  }

  /** All of the region's rings, largest first: holes anticlockwise, and the others clockwise. */
  rings(cell: Cell): Point[][] {
    return this.#regionOf(cell).rings.map((ring) => ring.map(copyPoint));
  }

  /** The regions that share a border with this one or are linked to it, in the order of the entries. */
  neighbors(cell: Cell): Cell[] {
    return [...this.#regionOf(cell).neighbors].sort((a, b) => a - b).map(cellAt);
  }

  /** Makes two regions neighbours. */
  link(a: Cell, b: Cell): this {
    this.#join(a, b);
    return this;
  }

  /** Parts two neighbours, whether a link or a border joined them. Returns whether they were neighbours. */
  unlink(a: Cell, b: Cell): boolean {
    const [first, second] = [this.#regionOf(a), this.#regionOf(b)];
    return first.neighbors.delete(b.col) && second.neighbors.delete(a.col);
  }

  /** The rectangle around all regions; all zeros if there are none. */
  bounds(): Rect {
    return { ...this.#index.bounds };
  }

  /** The regions that overlap a world rectangle, in no fixed order. */
  cellsInRect(rect: Rect): IterableIterator<Cell> {
    const box = boxOf(checkRect(rect));
    const overlaps = (col: number) =>
      this.#index.holds(col, middleOf(rect)) ||
      this.#ringsAt(col)
        .flatMap(edgesOf)
        .some((edge) => overlapsBox(edge, box));
    return this.#index.rects.within(box).filter(overlaps).map(cellAt).values();
  }

  /** The whole board as plain data, for `PolygonBoard.fromJSON`. */
  toJSON(): PolygonSave<Id> {
    const regions = this.#regions.map(({ id, rings, centre, neighbors }) => ({
      id,
      rings: rings.map((ring) => ring.map(copyPoint)),
      centre: copyPoint(centre),
      neighbors: [...neighbors].sort((a, b) => a - b),
    }));
    return { type: 'polygons', format: 2, tolerance: this.tolerance, regions };
  }

  /** @internal */
  get [HIDDEN_STATE](): unknown {
    return this.toJSON().regions;
  }

  /** @internal Prints each id with its cell. */
  [Symbol.for('nodejs.util.inspect.custom')](...call: InspectCall): unknown {
    return printEntries(this[Symbol.toStringTag], this.ids, this.size, call);
  }

  #cellOf(id: Id): Cell {
    return this.ids.get(id) ?? refuse('The id', id, 'that of one of the entries');
  }

  #regionOf(cell: Cell): Region<Id> {
    return this.has(cell) ? (this.#regions[cell.col] as Region<Id>) : missingCell(cell);
  }

  #ringsAt(col: number): Point[][] {
    return (this.#regions[col] as Region<Id>).rings;
  }

  #join(a: Cell, b: Cell): void {
    const [first, second] = [this.#regionOf(a), this.#regionOf(b)];
    if (first === second) refuse('Each end of the link', first.id, 'two different regions');
    first.neighbors.add(b.col);
    second.neighbors.add(a.col);
  }
}
