import { layoutOf } from '../geometry/abilities.js';
import { readCellTest } from '../geometry/cell-test.js';
import { floorOf, floorPlanOf, onFloor } from '../geometry/floor-plan.js';
import { type Cell, type CellSet, type CellSpace, type Point, sameCell } from '../geometry/space.js';
import { translateCell } from '../geometry/translate.js';
import { pointsUp } from '../geometry/triangle.js';
import { distance } from '../logic/areas.js';
import type { PathOptions } from '../paths/find-path.js';
import { type Move, MoveGraph } from '../paths/move-graph.js';
import { type MoveRules, readMoveRules } from '../paths/move-rules.js';
import { type Footing, footingAt } from '../pieces/footing.js';
import type { PieceCore } from '../pieces/piece-core.js';
import type { Seat } from '../pieces/seating.js';
import { distinctCells } from '../storage/cell-table.js';
import { unionOf } from '../storage/cell-union.js';
import { type Stride, shiftOf } from './stride.js';
import type { WalkOptions } from './walk-options.js';

/** A test that a piece's steps off its own route have to pass, beside the walkers' rules. */
export type StepTest = (from: Cell, to: Cell) => boolean;

/**
 * The moves that one piece could make under one order's options, if no other piece were there. It asks the searches' own
 * graph, which is made anew each time, since the game may have changed anything.
 */
export class Mobility<T> {
  readonly piece: T;
  readonly options: WalkOptions<T>;
  readonly mayStray: StepTest | undefined;
  readonly adjacency: MoveRules['adjacency'];
  readonly #core: PieceCore<T>;

  constructor(core: PieceCore<T>, piece: T, options: WalkOptions<T>, mayStray?: StepTest) {
    // The pieces are taken out of the obstacles, since traffic could not ask a wall to make way.
    const countsPieces = !core.stack && options.obstacles === core.seating.occupied;
    this.piece = piece;
    this.options = countsPieces ? { ...options, obstacles: undefined } : options;
    this.mayStray = mayStray;
    this.#core = core;
    this.adjacency = readMoveRules(core.grid, this.pathOptions()).adjacency;
  }

  get space(): CellSpace {
    return this.#core.grid;
  }

  get seat(): Seat<T> {
    return this.#core.seatOf(this.piece);
  }

  get cell(): Cell {
    return this.seat.cells[0];
  }

  get isLarge(): boolean {
    return this.seat.cells.length > 1;
  }

  /** Whether the game's own rules shut the cell that the piece is leaving, as they do if they count pieces. */
  get isInOwnWay(): boolean {
    const behind = this.seat.leaving?.cells[0];
    return behind !== undefined && !this.graph().openMove(this.cell, behind);
  }

  /** A caller's cell, checked and brought round onto a wrapping board. */
  accept(cell: Cell): Cell {
    return this.adjacency.accept(cell);
  }

  /** How many steps apart two cells are with nothing in the way. It is 0 where only a search could tell. */
  stepsInTheOpen(from: Cell, to: Cell): number {
    // Joins come and go, so on floors the distance has to be measured afresh.
    if (floorPlanOf(this.space)) return distance(this.space, from, to, this.options);
    return layoutOf(this.space) ? this.adjacency.distance(from, to) : 0;
  }

  pathOptions(avoided?: CellSet): PathOptions {
    const { shape } = this.seat;
    const { options } = this;
    if (!avoided && shape.length === 1 && !('footprint' in options)) return options;
    const obstacles = unionOf(readCellTest(options, 'obstacles'), avoided);
    return { ...options, obstacles, footprint: shape.length > 1 ? shape : undefined };
  }

  graph(avoided?: CellSet): MoveGraph {
    return new MoveGraph(readMoveRules(this.space, this.pathOptions(avoided)), this.cell);
  }

  /** The move to a cell, if one is open now. */
  openMoveTo(to: Cell): Stride | undefined {
    const { cell } = this;
    const rules = readMoveRules(this.space, this.pathOptions());
    const move = MoveGraph.forFewSteps(rules, cell).openMove(cell, to);
    return move && this.strideOf(cell, move);
  }

  /** The open moves from a cell that cross no corner, and that a piece could take back again. */
  sideStepsFrom(graph: MoveGraph, from: Cell): Move[] {
    const isAllowed = ({ to }: Move) => graph.openMove(to, from) && (this.mayStray?.(from, to) ?? true);
    return graph.openMovesFrom(from).filter((move) => !isDiagonal(move) && isAllowed(move));
  }

  strideOf(from: Cell, { to, way }: Move): Stride {
    const isPortal = way === 'jump' && sameCell(this.options.portals?.get(from), to);
    const place = floorPlanOf(this.space) ? onFloor(to, floorOf(from)) : to;
    const isRoundSeam =
      typeof way !== 'string' && (from.col + way.col !== place.col || from.row + way.row !== place.row);
    return { from, to, way, isCut: isPortal || isRoundSeam };
  }

  /** For a diagonal step, the cells on each of the two ways round its corner. */
  waysRound({ from, way }: Stride): Cell[][] {
    if (typeof way === 'string' || !way.ways) return [];
    return way.ways.map((steps) => {
      const cells = [from];
      for (const { col, row } of steps.slice(0, -1)) {
        const last = cells.at(-1) as Cell;
        cells.push(this.accept({ col: last.col + col, row: last.row + row }));
      }
      return cells.slice(1);
    });
  }

  /** The cells that have to be free for a step. */
  cellsFor(stride: Stride): Cell[] {
    const corners = this.options.cutCorners === 'squeeze' ? [] : this.waysRound(stride).flat();
    return [stride.to, ...corners].flatMap((cell) => this.cellsAt(cell));
  }

  /** The cells that the piece would cover with its anchor on a cell. */
  cellsAt(anchor: Cell): readonly Cell[] {
    return this.isLarge ? this.footingAt(anchor).cells : [anchor];
  }

  /** The goal for a search that brings any of the piece's cells `within` some steps of any of these cells. */
  goalNear(cells: readonly Cell[], within: number): { goal: readonly Cell[]; within: number } {
    const [{ shape }, layout] = [this.seat, layoutOf(this.space)];
    if (!this.isLarge) return { goal: cells, within };
    const anchorsOver = (cell: Cell) => shape.map((own) => translateCell(layout, shape[0], own, cell));
    if (!floorPlanOf(this.space)) return { goal: cells.flatMap(anchorsOver), within };
    // Joins do not move with the anchor, so on floors the steps have to be counted from the cells themselves.
    const near = cells.flatMap((cell) => [...this.adjacency.cellsWithin(cell, within)]);
    return { goal: distinctCells(near.flatMap(anchorsOver)), within: 0 };
  }

  /** The world direction of a move. A triangle's centre is that of its box, so on triangles it is measured between centroids. */
  bearingOf(stride: Stride): Point {
    const layout = layoutOf(this.space);
    const { x, y } = shiftOf(this.space, stride);
    if (layout?.type !== 'triangle') return { x, y };
    const rise = Number(pointsUp(stride.to)) - Number(pointsUp(stride.from));
    return { x, y: y + (layout.tileHeight / 3) * rise };
  }

  footingAt(anchor: Cell): Footing {
    return footingAt(this.space, this.seat.shape, anchor, this.options.wrap);
  }
}

export const isDiagonal = ({ way }: Move): boolean => typeof way !== 'string' && way.ways !== undefined;
