import { refuse } from '../errors.js';
import { checkSpace, hasNeighbors, layoutOf } from '../geometry/abilities.js';
import { floorPlanOf } from '../geometry/floor-plan.js';
import type { CellSpace } from '../geometry/space.js';
import { NamedAdjacency, type TopologyOptions } from './adjacency.js';
import { FloorTopology } from './floor-topology.js';
import { Topology } from './topology.js';

/** How a space's cells connect: by its layout and any joins, or else as it says itself. */
export function adjacencyOf(grid: CellSpace, options?: TopologyOptions): Topology | NamedAdjacency {
  const plan = floorPlanOf(checkSpace(grid));
  if (plan) return new FloorTopology(grid, options, plan, true);
  if (layoutOf(grid)) return new Topology(grid, options);
  if (hasNeighbors(grid)) return new NamedAdjacency(grid, options);
  return refuse('grid', grid, 'a layout, a board that has one, or a space with a neighbors(cell) method');
}

/** For straight lines, which need a layout and keep to one floor. */
export function planeOf(grid: CellSpace, options?: TopologyOptions): Topology {
  const plan = floorPlanOf(checkSpace(grid));
  return plan ? new FloorTopology(grid, options, plan, false) : new Topology(grid, options);
}
