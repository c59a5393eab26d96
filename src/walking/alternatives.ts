import type { Cell } from '../geometry/space.js';
import { leastPrice } from '../paths/move-rules.js';
import { Search } from '../paths/search.js';
import type { Mobility } from './mobility.js';
import type { Alternative } from './order.js';

const MOST_LOOKED_AT = 500;

/**
 * Each first step from a piece's cell with its way to a waypoint, the best first. A table of distances to the
 * goal would say the same, but every walker would need one of the whole board.
 */
export function waysTo<T>(mobility: Mobility<T>, waypoint: Cell): Alternative[] {
  const { cell } = mobility;
  const graph = mobility.graph();
  const { nodes, rules } = graph;
  const moves = graph.openMovesFrom(cell);
  const search = new Search(graph, {
    direction: 'backward',
    estimate: (node) => leastPrice(rules, cell, nodes.cell(node)),
  });
  const unreached = new Set(moves.map(({ to }) => graph.nodeOf(to)));
  search.addStart(graph.nodeOf(waypoint));
  for (
    let count = 0;
    unreached.size > 0 && count < Math.min(MOST_LOOKED_AT, rules.adjacency.limit);
    count++
  ) {
    const state = search.settleNext();
    if (state === undefined) break;
    unreached.delete(search.nodeOf(state));
    search.expand(state);
  }
  return ranked(
    moves.flatMap((move) => {
      const state = search.bestState(graph.nodeOf(move.to));
      if (state === undefined) return [];
      const cells = search.cellsBackFrom(state);
      return {
        stride: mobility.strideOf(cell, move),
        price: graph.priceOfMove(cell, move),
        rest: search.costOf(state),
        cells,
      };
    }),
  );
}

/** `rest` is the price of the way on after the step. */
export function ranked(
  ways: (Omit<Alternative, 'extra'> & { price: number; rest: number })[],
): Alternative[] {
  const least = Math.min(...ways.map(({ price, rest }) => price + rest));
  return ways
    .map(({ stride, cells, price, rest }) => ({
      stride,
      cells,
      extra: (price + rest - least) / (price || 1),
    }))
    .sort((a, b) => a.extra - b.extra);
}
