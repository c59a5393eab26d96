import { Delaunay } from 'd3-delaunay';
import { seeded } from './random.js';

/** A seeded Voronoi diagram in a square, with its cells as the entries of a `PolygonBoard`. */
export function voronoiWorld(count, seed, side = 1000) {
  const random = seeded(seed);
  const delaunay = Delaunay.from(
    Array.from({ length: count }, () => [random.between(0, side), random.between(0, side)]),
  );
  const voronoi = delaunay.voronoi([0, 0, side, side]);
  const entries = Array.from(voronoi.cellPolygons(), (ring) => [
    ring.index,
    ring.map(([x, y]) => ({ x, y })),
  ]);
  return { delaunay, voronoi, entries };
}
