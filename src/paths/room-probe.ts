import type { Cell } from '../geometry/space.js';
import { FirstInFirstOut } from './frontier.js';
import type { MoveGraph, MoveVisitor, Way } from './move-graph.js';
import { withRoom } from './node-table.js';

/** The probe keeps pace with the search for `quickTurns`, and then slows to one turn in `slowPace`. */
interface Pace {
  readonly quickTurns: number;
  readonly slowPace: number;
}

const USUAL_PACE: Pace = { quickTurns: 256, slowPace: 8 };

/**
 * Floods backward from a search's goals, a cell at a time beside the search. If the flood runs dry before
 * it reaches the start, the goals are shut in a room, and the search can stop at about the price of that room.
 */
export class RoomProbe implements MoveVisitor {
  readonly #graph: MoveGraph;
  readonly #goals: Iterator<Cell>;
  readonly #isReached: (node: number) => boolean;
  readonly #pace: Pace;
  readonly #waiting = new FirstInFirstOut();
  #flooded = new Uint8Array(0);
  #turns = 0;
  #hasMetSearch = false;

  /** `isReached` says of a node whether the search has a way to it. */
  constructor(
    graph: MoveGraph,
    goals: Iterable<Cell>,
    isReached: (node: number) => boolean,
    pace = USUAL_PACE,
  ) {
    this.#pace = pace;
    this.#graph = graph;
    this.#goals = goals[Symbol.iterator]();
    this.#isReached = isReached;
  }

  /** Takes a turn. Returns true once it is sure that there is no way. */
  findsShut(): boolean {
    this.#turns++;
    const { quickTurns, slowPace } = this.#pace;
    if (this.#hasMetSearch || (this.#turns > quickTurns && this.#turns % slowPace !== 0)) return false;
    const node = this.#waiting.pop();
    if (node !== undefined) {
      this.#graph.visitMoves(node, 'backward', this);
      return false;
    }
    const goal = this.#goals.next();
    if (!goal.done) this.#flood(this.#graph.nodeOf(goal.value));
    return goal.done === true;
  }

  visitMove(node: number, other: number, way: Way): void {
    if (!this.#flooded[other] && this.#canStand(other) && this.#mayMove(other, node, way)) this.#flood(other);
  }

  #canStand(node: number): boolean {
    return this.#graph.isOpen(node) || this.#isReached(node);
  }

  /**
   * The probe asks about steps out of cells that no path enters, for which a game's `cost` may have no
   * answer. Taking such a step for possible can only make the room larger; the search reports real faults.
   */
  #mayMove(from: number, to: number, way: Way): boolean {
    try {
      return this.#graph.price(from, to, way) < Infinity;
    } catch {
      return true;
    }
  }

  #flood(node: number): void {
    this.#flooded = withRoom(this.#flooded, this.#graph.nodes.count);
    if (this.#flooded[node]) return;
    this.#flooded[node] = 1;
    this.#waiting.push(node);
    if (this.#isReached(node)) this.#hasMetSearch = true;
  }
}
