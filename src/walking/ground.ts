import { layoutOf } from '../geometry/abilities.js';
import { type Cell, type CellSet, type Point, sameCell } from '../geometry/space.js';
import { pointsUp } from '../geometry/triangle.js';
import { findPath, type PathOptions } from '../paths/find-path.js';
import type { Goal } from '../paths/goal.js';
import { type Move, MoveGraph } from '../paths/move-graph.js';
import { readMoveRules, readObstacles } from '../paths/move-rules.js';
import type { Path } from '../paths/route.js';
import { type Footing, footingAt } from '../pieces/footing.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { unionOf } from '../storage/cell-union.js';
import { type Stride, shiftOf } from './stride.js';
import type { WalkOptions } from './walk-options.js';

/** Which pieces a plan keeps clear of. */
export type Avoid = 'all' | 'resting' | 'none';

const NO_JUMPS: PathOptions = { portals: undefined, links: undefined };

/** What one piece can do from where it is, under one order's options. It asks the searches' own graph, made anew each time. */
export class Ground<T> {
  readonly options: WalkOptions<T>;
  readonly #core: PieceCore<T>;
  readonly #piece: T;
  /** A caller's cell, checked and brought round onto a wrapping board. */
  readonly accept: (cell: Cell) => Cell;

  constructor(core: PieceCore<T>, piece: T, options: WalkOptions<T>) {
    this.options = options;
    this.#core = core;
    this.#piece = piece;
    const { adjacency } = readMoveRules(core.grid, this.#pathOptions('all'));
    this.accept = (cell) => adjacency.accept(cell);
  }

  get cell(): Cell {
    return this.#core.seatOf(this.#piece).cells[0];
  }

  /** Whether the game's own rules shut the cell that the piece is leaving, as they do if they count pieces. */
  get isInOwnWay(): boolean {
    const behind = this.#core.seatOf(this.#piece).leaving?.cells[0];
    return behind !== undefined && !this.#openMoveIn(this.#graph('none', NO_JUMPS), behind);
  }

  plan(goal: Goal, avoid: Avoid, more?: PathOptions): Path | undefined {
    return findPath(this.#core.grid, this.cell, goal, this.#pathOptions(avoid, more));
  }

  /** Every move from a cell, also to cells that the board lacks. */
  movesFrom(from: Cell): Move[] {
    return this.#graph('none').movesFrom(from);
  }

  /** The move to a cell, if one is open now. */
  openMoveTo(to: Cell): Stride | undefined {
    const { portals, links } = this.options;
    // Most moves are steps, for which the jumps need not be read.
    const step = this.#openMoveIn(this.#graph('all', NO_JUMPS), to);
    const move = step ?? (portals || links ? this.#openMoveIn(this.#graph('all'), to) : undefined);
    return move && this.strideOf(move);
  }

  isOpen(move: Move): boolean {
    return this.#isOpenIn(this.#graph('all', NO_JUMPS), move);
  }

  strideOf({ to, way }: Move): Stride {
    const from = this.cell;
    const isPortal = way === 'jump' && sameCell(this.options.portals?.get(from), to);
    const isRoundSeam =
      typeof way !== 'string' && (from.col + way.col !== to.col || from.row + way.row !== to.row);
    return { from, to, way, isCut: isPortal || isRoundSeam };
  }

  /** The direction of a move. A triangle's centre is that of its box, so there its centroid tells better. */
  bearingOf(stride: Stride): Point {
    const layout = layoutOf(this.#core.grid);
    const { x, y } = shiftOf(this.#core.grid, stride);
    if (layout?.type !== 'triangle') return { x, y };
    return {
      x,
      y: y + (layout.tileHeight / 3) * (Number(pointsUp(stride.to)) - Number(pointsUp(stride.from))),
    };
  }

  footingAt(anchor: Cell): Footing {
    return footingAt(this.#core.grid, this.#core.seatOf(this.#piece).shape, anchor, this.options.wrap);
  }

  #openMoveIn(graph: MoveGraph, to: Cell): Move | undefined {
    return graph.movesFrom(this.cell).find((move) => sameCell(move.to, to) && this.#isOpenIn(graph, move));
  }

  #isOpenIn(graph: MoveGraph, move: Move): boolean {
    return graph.priceOfMove(this.cell, move) < Infinity && !this.#crossesAnother(move);
  }

  /** Two pieces that may squeeze past corners could otherwise cross at one. */
  #crossesAnother({ way }: Move): boolean {
    if (this.#core.stack || typeof way === 'string' || !way.ways) return false;
    const { col, row } = this.cell;
    const [left, right] = way.ways.map(
      ([first = { col: 0, row: 0 }]) =>
        this.#core.seating.at(this.accept({ col: col + first.col, row: row + first.row }))[0],
    );
    return left !== undefined && left === right && left.piece !== this.#piece;
  }

  #graph(avoid: Avoid, more?: PathOptions): MoveGraph {
    return new MoveGraph(readMoveRules(this.#core.grid, this.#pathOptions(avoid, more)), this.cell);
  }

  #pathOptions(avoid: Avoid, more?: PathOptions): PathOptions {
    const { stack, seating } = this.#core;
    const others: Record<Avoid, CellSet | undefined> = {
      all: seating.occupied,
      resting: seating.occupiedAtRest,
      none: undefined,
    };
    const { shape } = this.#core.seatOf(this.#piece);
    const obstacles = unionOf(
      readObstacles(more?.obstacles ?? this.options.obstacles),
      stack ? undefined : others[avoid],
    );
    return { ...this.options, ...more, obstacles, footprint: shape.length > 1 ? shape : undefined };
  }
}
