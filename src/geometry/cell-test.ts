import { hasMethod, InvalidArgumentError, refuse } from '../errors.js';
import type { Cell, CellSet } from './space.js';

/** Some cells, as a function or as anything with `has`: a `CellMap`, a board, `pieces.occupied`, `map.cellsWhere(…)`. */
export type CellTest = CellSet | ((cell: Cell) => boolean);

const REMEDY = 'a CellMap, a board, pieces.occupied, or a function (cell) => boolean';

/** The platform's class whose `has` this is. That would match no cell that the library asks about. */
const identityCollectionOf = (test: object) =>
  [Set, Map, WeakSet, WeakMap].find(({ prototype }) => Reflect.get(test, 'has') === prototype.has);

/** One of a caller's options as a set, or `undefined` if it is not given. */
export function readCellTest<Name extends string>(
  options: Partial<Record<Name, CellTest | undefined>>,
  name: Name,
): CellSet | undefined {
  const test: CellTest | undefined = options[name];
  if (test === undefined || test === null) return undefined;
  if (typeof test === 'function') return { has: test.bind(options) };
  // `Pieces.has` asks about pieces.
  if (!hasMethod(test, 'has') || hasMethod(test, 'placeAll')) refuse(name, test, REMEDY);
  const collection = identityCollectionOf(test);
  if (!collection) return test;
  throw new InvalidArgumentError(
    `${name} is a ${collection.name}, which compares cells by identity and not by col and row; use ${REMEDY}.`,
  );
}
