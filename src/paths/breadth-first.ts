import { checkLimit } from '../logic/adjacency.js';
import type { Step } from '../logic/steps.js';
import { PARITY_SAMPLES, parityOf } from '../logic/steps.js';
import type { Topology } from '../logic/topology.js';
import { FirstInFirstOut } from './frontier.js';
import type { MoveGraph } from './move-graph.js';
import { withRoom } from './node-table.js';

/** For each node, the way to the nearest goal. */
export interface WaysToGoal {
  costFrom(node: number): number | undefined;
  /** The nodes from this one to a goal, at most `most` of them; none if there is no way. */
  trailFrom(node: number, most: number): number[];
}

/**
 * A flow field where every step costs 1. A field covers the whole board and is made anew whenever a tower
 * is built, so this drops all that the general search does for prices, which is most of its time.
 */
export class BreadthFirstField implements WaysToGoal {
  readonly #graph: MoveGraph;
  readonly #topology: Topology;
  /** By parity. Edge steps come first, so that routes do not zigzag. */
  readonly #steps: Step[][];
  /** One more than a node's cost; 0 if it has not been reached. */
  #counts = new Int32Array(0);
  /** The index of the step to take from a node. */
  #exits = new Uint8Array(0);

  constructor(graph: MoveGraph, goals: Iterable<number>, budget: number) {
    const topology = graph.rules.topology as Topology;
    this.#graph = graph;
    this.#topology = topology;
    this.#steps = PARITY_SAMPLES.map(({ col, row }) => {
      const steps = topology.tiling.steps(col, row, topology.diagonals);
      return [...steps.filter((step) => !step.ways), ...steps.filter((step) => step.ways)];
    });
    const waiting = new FirstInFirstOut();
    for (const goal of goals) {
      this.#grow();
      if (this.#counts[goal] === 0) waiting.push(goal);
      this.#counts[goal] = 1;
    }
    this.#spread(waiting, budget);
  }

  costFrom(node: number): number | undefined {
    const count = this.#counts[node];
    return count ? count - 1 : undefined;
  }

  trailFrom(node: number, most: number): number[] {
    const trail = this.#counts[node] ? [node] : [];
    for (let here = node; trail.length < most && (this.#counts[here] ?? 0) > 1; ) {
      const steps = this.#topology.tiling.steps(here, here >> 4, true);
      here = this.#graph.after(here, steps[this.#exits[here] as number] as Step);
      trail.push(here);
    }
    return trail;
  }

  #spread(waiting: FirstInFirstOut, budget: number): void {
    const graph = this.#graph;
    const { limit } = this.#topology;
    let visited = 0;
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      const count = this.#counts[node] as number;
      visited++;
      if (visited > limit) checkLimit(visited, limit);
      if (count > budget || !graph.isOpen(node)) continue;
      // A page starts on even numbers, so a node's place in it has the parities of its cell.
      for (const step of this.#steps[parityOf(node, node >> 4)] as Step[]) {
        const other = graph.after(node, step);
        if (other >= this.#counts.length) this.#grow();
        if (this.#counts[other] !== 0 || !graph.isPresent(other)) continue;
        if (step.ways && graph.price(other, node, step.reverse) === Infinity) continue;
        this.#counts[other] = count + 1;
        this.#exits[other] = step.reverse.index;
        waiting.push(other);
      }
    }
  }

  #grow(): void {
    this.#counts = withRoom(this.#counts, this.#graph.nodes.count);
    this.#exits = withRoom(this.#exits, this.#graph.nodes.count);
  }
}
