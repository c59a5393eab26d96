import { type Box, boxOf, cornersOfRect, rectAround, widened } from '../geometry/polygon.js';
import { edgesHold, type FlatEdges, flatEdgesOf, roundingNear } from '../geometry/rings.js';
import type { Point, Rect } from '../geometry/space.js';
import { RectIndex } from '../storage/rect-index.js';

/** A patch with more regions than this is no short cut. */
const MOST_IN_PATCH = 32;
const NONE: readonly number[] = [];
const ACROSS: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
];

/**
 * Finds regions by position. A search of their rectangles allocates, and grows slower with their
 * number. So for picks the board is cut into patches, and each patch keeps the answer of its first search.
 */
export class RegionIndex {
  readonly bounds: Rect;
  /** Borders that are this far apart differ only through rounding. */
  readonly rounding: number;
  /** The rectangle round each region. */
  readonly rects: RectIndex;
  readonly #edges: FlatEdges[];
  readonly #area: Box;
  /** The number of patches along each side. */
  readonly #side: number;
  readonly #patchSize: Point;
  readonly #patches: (readonly number[] | undefined)[];
  /** Kept, so that a pick allocates nothing. */
  readonly #probe: Point = { x: 0, y: 0 };

  constructor(shapes: readonly Point[][][]) {
    const rects = shapes.map((rings) => rectAround(rings.flat()));
    this.bounds = rectAround(rects.flatMap(cornersOfRect));
    this.rounding = roundingNear(cornersOfRect(this.bounds));
    this.#edges = shapes.map(flatEdgesOf);
    this.rects = new RectIndex(rects);
    this.#area = this.#withMargin(boxOf(this.bounds));
    this.#side = Math.ceil(2 * Math.sqrt(rects.length));
    const { left, top, right, bottom } = this.#area;
    this.#patchSize = { x: (right - left) / this.#side, y: (bottom - top) / this.#side };
    this.#patches = Array.from({ length: this.#side ** 2 });
  }

  /** The last region that holds a point. */
  pick(point: Point): number | undefined {
    const near = this.#near(point);
    return this.#topAt(point, near) ?? this.#besideCrackAt(point, near);
  }

  holds(region: number, point: Point): boolean {
    return edgesHold(this.#edges[region] as FlatEdges, point);
  }

  #topAt(point: Point, near: readonly number[]): number | undefined {
    for (const region of near) if (this.holds(region, point)) return region;
    return undefined;
  }

  /** Where corners do not line up, rounding can leave a crack with a region on either side. The later one has it. */
  #besideCrackAt(point: Point, near: readonly number[]): number | undefined {
    if (near.length < 2) return undefined;
    const probe = this.#probe;
    for (const { x, y } of ACROSS) {
      probe.x = point.x - x * this.rounding;
      probe.y = point.y - y * this.rounding;
      const before = this.#topAt(probe, near);
      if (before === undefined) continue;
      probe.x = point.x + x * this.rounding;
      probe.y = point.y + y * this.rounding;
      const after = this.#topAt(probe, near);
      if (after !== undefined) return Math.max(before, after);
    }
    return undefined;
  }

  /** The regions near a point and perhaps a few more, the last first. */
  #near(point: Point): readonly number[] {
    const col = Math.floor((point.x - this.#area.left) / this.#patchSize.x);
    const row = Math.floor((point.y - this.#area.top) / this.#patchSize.y);
    if (!(col >= 0 && col < this.#side && row >= 0 && row < this.#side)) return NONE;
    const patch = this.#patches[row * this.#side + col] ?? this.#fillPatch(col, row);
    if (patch.length <= MOST_IN_PATCH) return patch;
    return this.#lastFirst({ left: point.x, top: point.y, right: point.x, bottom: point.y });
  }

  #fillPatch(col: number, row: number): readonly number[] {
    const { x: width, y: height } = this.#patchSize;
    const rect = { x: this.#area.left + col * width, y: this.#area.top + row * height, width, height };
    // Of a crowded patch, only the fact that it is crowded is worth keeping.
    const patch = this.#lastFirst(boxOf(rect)).slice(0, MOST_IN_PATCH + 1);
    this.#patches[row * this.#side + col] = patch;
    return patch;
  }

  #lastFirst(box: Box): number[] {
    return this.rects.within(this.#withMargin(box)).sort((a, b) => b - a);
  }

  #withMargin(box: Box): Box {
    return widened(box, { x: this.rounding, y: this.rounding });
  }
}
