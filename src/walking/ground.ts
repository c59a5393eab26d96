import { flatOf, layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import { type Cell, type CellSet, type CellSpace, type Point, sameCell } from '../geometry/space.js';
import { pointsUp } from '../geometry/triangle.js';
import type { Step } from '../logic/steps.js';
import { Body } from '../paths/body.js';
import { findPath, type PathOptions } from '../paths/find-path.js';
import type { Goal } from '../paths/goal.js';
import { MoveGraph, type Way } from '../paths/move-graph.js';
import { type MoveRules, readMoveRules, readObstacles } from '../paths/move-rules.js';
import type { Path } from '../paths/route.js';
import type { PieceCore } from '../pieces/piece-core.js';
import { unionOf } from '../storage/cell-union.js';
import type { WalkOptions } from './walk-options.js';

/** A way from a piece's cell to another, which may or may not be open. */
export interface Move {
  readonly to: Cell;
  readonly way: Way;
  /** From centre to centre, on the flat. */
  readonly shift: Point;
  /** Whether the piece is not seen to cross the ground between: through a portal, or round the edge of a wrapping board. */
  readonly isCut: boolean;
}

/** Which pieces a plan keeps clear of. */
export type Avoid = 'all' | 'resting' | 'none';

/** What one piece can do from where it is, under one order's options. It reads the board anew each time. */
export class Ground<T> {
  readonly options: WalkOptions<T>;
  readonly #core: PieceCore<T>;
  readonly #piece: T;
  /** Without the jumps, which are looked up when needed. */
  #known: { layout: Layout | undefined; rules: MoveRules };

  constructor(core: PieceCore<T>, piece: T, options: WalkOptions<T>) {
    this.options = options;
    this.#core = core;
    this.#piece = piece;
    this.#known = this.#readRules();
  }

  get #rules(): MoveRules {
    if (this.#known.layout !== layoutOf(this.#core.grid)) this.#known = this.#readRules();
    return this.#known.rules;
  }

  get cell(): Cell {
    return this.#core.seatOf(this.#piece).cells[0];
  }

  /** A caller's cell, checked and brought round onto a wrapping board. */
  accept(cell: Cell): Cell {
    return this.#rules.adjacency.accept(cell);
  }

  plan(goal: Goal, avoid: Avoid, more?: PathOptions): Path | undefined {
    return findPath(this.#core.grid, this.cell, goal, this.#pathOptions(avoid, { ...this.options, ...more }));
  }

  /** Every move from a cell, also to cells that the board lacks. */
  movesFrom(from: Cell): Move[] {
    const { topology, adjacency } = this.#rules;
    const { portals, links } = this.options;
    const steps = topology
      ? topology.tiling
          .steps(from.col, from.row, topology.diagonals)
          .map((step) => this.#stepMove(from, step))
      : adjacency.neighbors(from).map((to) => this.#moveTo(from, to, 'neighbor', false));
    const linked = Array.from(links?.get(from) ?? [], (to) =>
      this.#moveTo(from, this.accept(to), 'jump', false),
    );
    const exit = portals?.get(from);
    return [...steps, ...linked, ...(exit ? [this.#moveTo(from, this.accept(exit), 'jump', true)] : [])];
  }

  /** The move to a cell, if one is open now. */
  openMoveTo(to: Cell): Move | undefined {
    const from = this.cell;
    const { topology } = this.#rules;
    const step = topology?.tiling
      .steps(from.col, from.row, topology.diagonals)
      .find(({ col, row }) => from.col + col === to.col && from.row + row === to.row);
    const plain = step && this.#stepMove(from, step);
    if (plain && this.isOpen(plain)) return plain;
    return this.movesFrom(from).find((move) => sameCell(move.to, to) && this.isOpen(move));
  }

  isOpen({ to, way }: Move): boolean {
    const from = this.cell;
    // The walls may have been empty when the order was given.
    const walls = this.options.walls?.size ? this.options.walls : undefined;
    const rules = walls === this.#rules.walls ? this.#rules : { ...this.#rules, walls };
    const ways = typeof way === 'string' ? undefined : way.ways;
    if (!rules.cost && !walls && !ways) return new Body(rules, from).fitsAt(to);
    const graph = new MoveGraph(rules, from);
    return (
      graph.price(graph.nodeOf(from), graph.nodeOf(to), way) < Infinity &&
      !(ways && this.#crossesAnother(from, ways))
    );
  }

  /** The direction of a move. A triangle's centre is that of its box, so there its centroid tells better. */
  bearingOf({ to, shift }: Move): Point {
    const layout = layoutOf(this.#core.grid);
    if (layout?.type !== 'triangle') return shift;
    return {
      x: shift.x,
      y: shift.y + (layout.tileHeight / 3) * (Number(pointsUp(to)) - Number(pointsUp(this.cell))),
    };
  }

  /** The cells that the piece would cover there. */
  cellsAt(anchor: Cell): [Cell, ...Cell[]] {
    return new Body(this.#rules, undefined).cellsAt(anchor) as [Cell, ...Cell[]];
  }

  /** Two pieces that may squeeze past corners could otherwise cross at one. */
  #crossesAnother(from: Cell, ways: NonNullable<Step['ways']>): boolean {
    const { topology } = this.#rules;
    if (this.#core.stack || !topology) return false;
    const [left, right] = ways.map(
      ([first = { col: 0, row: 0 }]) =>
        this.#core.seating.at(topology.cell(from.col + first.col, from.row + first.row))[0],
    );
    return left !== undefined && left === right && left.piece !== this.#piece;
  }

  #stepMove(from: Cell, step: Step): Move {
    const unwrapped = { col: from.col + step.col, row: from.row + step.row };
    const to = this.#rules.topology?.cell(unwrapped.col, unwrapped.row) ?? unwrapped;
    const isCut = !sameCell(to, unwrapped);
    const ground = flatOf(this.#core.grid);
    const space = !isCut && ground.has(to) && ground.has(from) ? ground : (layoutOf(ground) as CellSpace);
    return { to, way: step, isCut, shift: shiftBetween(space, from, unwrapped) };
  }

  #moveTo(from: Cell, to: Cell, way: Way, isCut: boolean): Move {
    return { to, way, isCut, shift: shiftBetween(flatOf(this.#core.grid), from, to) };
  }

  #readRules(): { layout: Layout | undefined; rules: MoveRules } {
    const { grid } = this.#core;
    return { layout: layoutOf(grid), rules: { ...readMoveRules(grid, this.#pathOptions('all')), jumps: [] } };
  }

  #pathOptions(avoid: Avoid, options: PathOptions = this.options): PathOptions {
    const { stack, seating } = this.#core;
    const others: Record<Avoid, CellSet | undefined> = {
      all: seating.occupied,
      resting: seating.occupiedAtRest,
      none: undefined,
    };
    const obstacles = unionOf(readObstacles(options.obstacles), stack ? undefined : others[avoid]);
    return { ...options, obstacles, footprint: this.#core.seatOf(this.#piece).cells };
  }
}

export function shiftBetween(space: CellSpace, from: Cell, to: Cell): Point {
  if (!space.has(from) || !space.has(to)) return { x: 0, y: 0 };
  const start = space.cellToWorld(from);
  const end = space.cellToWorld(to);
  return { x: end.x - start.x, y: end.y - start.y };
}
