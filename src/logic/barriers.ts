import { hasMethod, refuse } from '../errors.js';
import type { Cell } from '../geometry/space.js';
import type { EquivalencePairs } from '../maps/equivalence-pairs.js';
import type { PairMap } from '../maps/pair-map.js';

/** Walls between cells: every pair in it blocks, whatever its value. Make it with `{ hashKey: cellKey }`. */
export type Walls = PairMap<Cell, unknown>;

/** Pairs of cells one step apart, wherever they are. Make it with `{ hashKey: cellKey }`. */
export type Portals = EquivalencePairs<Cell>;

// Without a hash, these maps would match no cell that a rule asks about, and be ignored in silence.
const REMEDY = 'made with { hashKey: cellKey }';

/** The walls, or `undefined` if there are none. */
export function checkWalls(walls: Walls | undefined): Walls | undefined {
  if (!walls) return undefined;
  if (!hasMethod(walls, 'has') || !hasMethod(walls, 'keys')) refuse('walls', walls, `a PairMap, ${REMEDY}`);
  const [pair] = walls.keys();
  if (!pair) return undefined;
  const findsCopies = Array.isArray(pair) && walls.has({ ...pair[0] }, { ...pair[1] });
  return findsCopies ? walls : refuse('walls', walls, `a PairMap, ${REMEDY}`);
}

/** The portals, or `undefined` if there are none. */
export function checkPortals(portals: Portals | undefined): Portals | undefined {
  if (!portals) return undefined;
  if (!hasMethod(portals, 'get')) refuse('portals', portals, `an EquivalencePairs, ${REMEDY}`);
  const [cell] = portals.keys();
  if (!cell) return undefined;
  return portals.has({ ...cell }) ? portals : refuse('portals', portals, `an EquivalencePairs, ${REMEDY}`);
}
