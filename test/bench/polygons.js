import { PolygonBoard } from 'grid-bimap';
import { voronoiWorld } from '../support/voronoi.js';
import { overEach, seededList } from './measure.js';

function building(count) {
  const { entries } = voronoiWorld(count, 1);
  return { operations: 1, run: () => new PolygonBoard(entries).size };
}

function picking(count) {
  const board = new PolygonBoard(voronoiWorld(count, 1).entries);
  const out = { col: 0, row: 0 };
  const points = seededList(4096, (random) => ({ x: random.between(0, 1000), y: random.between(0, 1000) }));
  return overEach(points, (point) => board.worldToCell(point, out).col);
}

const bySize = (job) => ({
  rounds: 7,
  ratios: [['10,000 regions', '1,000 regions']],
  contenders: { '1,000 regions': () => job(1000), '10,000 regions': () => job(10_000) },
});

export const POLYGONS = {
  'building a PolygonBoard': bySize(building),
  'a pick on a PolygonBoard': { ...bySize(picking), showGarbage: true },
};
