import type { Cell } from '../geometry/space.js';
import { leastPrice } from '../paths/move-rules.js';
import { Search } from '../paths/search.js';
import type { Crowd } from './crowd.js';
import { fixedPiecesFor } from './fixed-pieces.js';
import type { Alternative, Order } from './order.js';

const MOST_LOOKED_AT = 500;

/**
 * Each first step from a piece's cell, with its way on to a waypoint, the best first. Ways over a fixed piece are left
 * out. It returns `undefined`, without a search, while there is a piece on every neighbour.
 *
 * A table of distances to the goal would say the same, but every walker would need one of the whole board.
 */
export function alternativesTo<T>(
  crowd: Crowd<T>,
  order: Order<T>,
  waypoint: Cell,
): Alternative[] | undefined {
  const { mobility } = order;
  const { cell } = mobility;
  const graph = mobility.graph();
  const { nodes, rules } = graph;
  const moves = graph.openMovesFrom(cell);
  if (moves.every(({ to }) => crowd.ownerOf(to))) return undefined;
  const avoided = fixedPiecesFor(crowd, order);
  const estimate = (node: number) => leastPrice(rules, cell, nodes.cell(node));
  const search = new Search(graph, { direction: 'backward', estimate });
  search.addStart(graph.nodeOf(waypoint));
  search.reach(
    moves.map(({ to }) => to),
    Math.min(MOST_LOOKED_AT, rules.adjacency.limit),
  );
  return ranked(
    moves.flatMap((move) => {
      const rest = search.walkFrom(move.to);
      const price = graph.priceOfMove(cell, move);
      return rest ? { stride: mobility.strideOf(cell, move), price, rest: rest.cost, cells: rest.cells } : [];
    }),
  ).filter(({ cells }) => !cells.some((each) => avoided?.has(each)));
}

/** Sorts ways by their whole price. `price` is that of a way's first step, and `rest` that of the way on after it. */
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
