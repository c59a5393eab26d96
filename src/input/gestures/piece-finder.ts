import { checkOptionalFunction, refuse } from '../../errors.js';
import { flatOf, isRaised, layoutOf } from '../../geometry/abilities.js';
import { floorPlanOf } from '../../geometry/floor-plan.js';
import { chain, inverse, transformPoint, transformRect } from '../../geometry/matrix.js';
import { boxOf, cornersOfRect, rectAround, rectHolds, widened } from '../../geometry/polygon.js';
import { type Cell, checkDistance, type Point } from '../../geometry/space.js';
import { groundOf } from '../../pieces/depth.js';
import { CORE, type PieceCore } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import type { Seat } from '../../pieces/seating.js';
import { blockAt, CellTable } from '../../storage/cell-table.js';
import { type Art, isSolid } from '../page/art.js';
import type { Pointer, Surface } from '../page/surface.js';
import type { PieceOptions } from './events.js';
import type { Place } from './locator.js';

/** Art can change at any time, so each search measures this many pieces anew, in turn. */
const REMEASURED = 32;
/** A piece that would be in more blocks than this is looked at in every search instead. */
const MOST_BLOCKS = 64;

/** Finds the frontmost piece whose art is under a pointer. Pieces are filed by the blocks of the world that they reach into. */
export class PieceFinder<T> {
  readonly pieces: Pieces<T>;
  readonly core: PieceCore<T>;
  readonly #surface: Surface;
  readonly #options: PieceOptions<T>;
  readonly #blockSize: Point;
  readonly #blocks = new CellTable<Set<T>>();
  readonly #vast = new Set<T>();
  /** The blocks that each piece is in. The first is the one that was measured longest ago. */
  readonly #filed = new Map<T, Cell[]>();
  readonly #moved: Set<T>;
  readonly stopFollowing: () => void;

  /** `onChange` is called inside each write to the pieces. */
  constructor(pieces: Pieces<T>, surface: Surface, options: PieceOptions<T>, onChange: () => void) {
    const core =
      pieces?.[CORE] ?? refuse('pieces', pieces, 'a Pieces, or what phaserPieces or pixiPieces returns');
    checkOptionalFunction('hitsPiece', options.hitsPiece, '(piece, world) => boolean');
    checkDistance('pieceReach', options.pieceReach ?? 0);
    const layout = layoutOf(core.grid);
    const side = layout ? 3 * Math.max(layout.tileWidth, layout.tileHeight) : 128;
    this.pieces = pieces;
    this.core = core;
    this.#surface = surface;
    this.#options = options;
    this.#blockSize = { x: side, y: side };
    this.#moved = new Set(core.seating.seats.keys());
    this.stopFollowing = core.writes.follow(({ changes, unmoved }) => {
      for (const { piece, after, cause } of [...changes, ...unmoved]) {
        if (!after) this.#forget(piece);
        else if (cause !== 'order') this.#moved.add(piece);
      }
      onChange();
    });
  }

  readonly isPiece = (object: unknown): boolean => this.pieces.has(object as T);

  find(place: Place, picture: Point, pointer: Pointer, isPress: boolean): T | undefined {
    const { seating } = this.core;
    // An element that is a piece has been found by the browser.
    const element = pointer.path.find(this.isPiece);
    if (element && !this.#options.hitsPiece) return element as T;
    this.#refile();
    const { col, row } = blockAt(place.world, this.#blockSize);
    const near = new Set([
      ...(this.#blocks.get(col, row) ?? []),
      ...this.#vast,
      ...seating.at(place.cell as Cell).map(({ piece }) => piece),
    ]);
    const frontFirst = Array.from(near, (piece) => this.core.seatOf(piece)).sort(
      (a, b) => b.placement.depth - a.placement.depth,
    );
    return frontFirst.find((seat) => this.#isAt(seat, place, picture, isPress))?.piece;
  }

  #isAt(seat: Seat<T>, { cell, world }: Place, picture: Point, isPress: boolean): boolean {
    const { grid, seating } = this.core;
    const { hitsPiece } = this.#options;
    if (floorPlanOf(grid)?.hides(seat.cells[0], seat.standing.depth, grid.worldToCell(world))) return false;
    if (hitsPiece) return hitsPiece(seat.piece, { ...world });
    const art = this.#artOf(seat.piece);
    if (art === 'hidden') return false;
    if (art.length === 0) return !!cell && seating.at(cell).includes(seat);
    const isUnderPointer = art.some((part) => {
      const local = transformPoint(inverse(part.matrix), picture);
      return rectHolds(part.box, local) && isSolid(part.at(local), isPress);
    });
    return isUnderPointer && !(isRaised(grid) && this.#isBehindHill(seat, world));
  }

  /** Level ground in front hides nothing that matters, though it is drawn later. */
  #isBehindHill(seat: Seat<T>, world: Point): boolean {
    const { grid } = this.core;
    const cell = grid.worldToCell(world);
    if (!cell || groundOf(grid, cell).y <= seat.standing.depth) return false;
    const heightOf = (each: Cell) => flatOf(grid).cellToWorld(each).y - grid.cellToWorld(each).y;
    return heightOf(cell) > heightOf(seat.cells[0]);
  }

  #artOf(piece: T): Art {
    return this.#surface.artOf?.(piece) ?? [];
  }

  #refile(): void {
    const stalest: T[] = [];
    for (const piece of this.#filed.keys()) {
      if (stalest.length === REMEASURED) break;
      stalest.push(piece);
    }
    for (const piece of [...stalest, ...this.#moved]) {
      this.#forget(piece);
      this.#file(this.core.seatOf(piece));
    }
  }

  #file(seat: Seat<T>): void {
    const reach = this.#options.hitsPiece ? (this.#options.pieceReach ?? this.#blockSize.x) : 0;
    const box = widened(boxOf(rectAround(this.#outermostPoints(seat))), { x: reach, y: reach });
    const first = blockAt({ x: box.left, y: box.top }, this.#blockSize);
    const last = blockAt({ x: box.right, y: box.bottom }, this.#blockSize);
    const places: Cell[] = [];
    this.#filed.set(seat.piece, places);
    if (!((last.col - first.col + 1) * (last.row - first.row + 1) <= MOST_BLOCKS)) {
      this.#vast.add(seat.piece);
      return;
    }
    for (let row = first.row; row <= last.row; row++) {
      for (let col = first.col; col <= last.col; col++) {
        const block = this.#blocks.get(col, row) ?? new Set();
        block.add(seat.piece);
        this.#blocks.set(col, row, block);
        places.push({ col, row });
      }
    }
  }

  /** Round the piece's cells, its art as it is now, and its art once a tween or a step has brought it home. */
  #outermostPoints({ piece, cells, placement }: Seat<T>): Point[] {
    const art = this.#artOf(piece);
    const toWorld = inverse(this.#surface.matrix());
    const drawn =
      art === 'hidden'
        ? []
        : art.flatMap((part) => cornersOfRect(transformRect(chain(toWorld, part.matrix), part.box)));
    const { x = placement.position.x, y = placement.position.y } =
      drawn.length > 0 ? (piece as Partial<Point>) : {};
    const home = drawn.map((point) => ({
      x: point.x + placement.position.x - x,
      y: point.y + placement.position.y - y,
    }));
    const points = [
      placement.position,
      ...cells.flatMap((cell) => this.core.grid.corners(cell)),
      ...drawn,
      ...home,
    ];
    return points.filter((point) => Number.isFinite(point.x + point.y));
  }

  #forget(piece: T): void {
    for (const { col, row } of this.#filed.get(piece) ?? []) {
      const block = this.#blocks.get(col, row);
      block?.delete(piece);
      if (block?.size === 0) this.#blocks.delete(col, row);
    }
    this.#filed.delete(piece);
    this.#vast.delete(piece);
    this.#moved.delete(piece);
  }
}
