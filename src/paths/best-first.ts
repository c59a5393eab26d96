import FlatQueue from 'flatqueue';
import type { Cell } from '../geometry/space.js';
import { CellBits } from '../storage/cell-bits.js';

/** A search that makes its states final one at a time, the most promising first. */
export interface BestFirst<State> {
  settleNext(): State | undefined;
  /** Queues the states that a settled one leads to. */
  expand(state: State): void;
}

/** Runs a search up to the first state that is its end. There is none if it runs dry, or `givesUp` says to stop. */
export function settleUntil<State>(
  search: BestFirst<State>,
  isEnd: (state: State) => boolean,
  givesUp?: () => boolean,
): State | undefined {
  for (let state = search.settleNext(); state !== undefined; state = search.settleNext()) {
    if (isEnd(state)) return state;
    if (givesUp?.()) return undefined;
    search.expand(state);
  }
  return undefined;
}

/** Dijkstra's search for a small area, with nodes and prices of the caller's own. It gives each cell's cheapest node, for `most` cells. */
export function* cheapestNodes<Node extends { readonly cell: Cell; readonly cost: number }>(
  start: Node,
  nodesAfter: (node: Node) => Iterable<Node>,
  most = Infinity,
): Generator<Node> {
  const waiting = new FlatQueue<Node>();
  const settled = new CellBits();
  for (let node: Node | undefined = start; node && settled.size < most; node = waiting.pop()) {
    const { col, row } = node.cell;
    if (settled.has(col, row)) continue;
    settled.add(col, row);
    yield node;
    for (const next of nodesAfter(node)) waiting.push(next, next.cost);
  }
}
