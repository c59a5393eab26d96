import { refuse } from '../errors.js';
import type { Cell } from '../geometry/space.js';
import type { EquivalencePairs } from '../maps/equivalence-pairs.js';
import type { PairMap } from '../maps/pair-map.js';

/** Walls between cells: every pair in it blocks, whatever its value. Make it with `{ hashKey: cellKey }`. */
export type Walls = PairMap<Cell, unknown>;

/** Pairs of cells one step apart, wherever they are. Make it with `{ hashKey: cellKey }`. */
export type Portals = EquivalencePairs<Cell>;

// Without a hash, these maps would match no cell that a rule asks about, and be ignored in silence.
const REMEDY = 'one made with { hashKey: cellKey }';

/** The walls, or `undefined` if there are none. */
export function checkWalls(walls: Walls | undefined): Walls | undefined {
  const [pair] = walls?.keys() ?? [];
  if (pair && !walls?.has({ ...pair[0] }, { ...pair[1] })) refuse('walls', walls, REMEDY);
  return pair && walls;
}

/** The portals, or `undefined` if there are none. */
export function checkPortals(portals: Portals | undefined): Portals | undefined {
  const [cell] = portals?.keys() ?? [];
  if (cell && !portals?.has({ ...cell })) refuse('portals', portals, REMEDY);
  return cell && portals;
}
