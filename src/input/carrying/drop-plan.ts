import { hasMethod, InvalidArgumentError } from '../../errors.js';
import { sameCells } from '../../pieces/footing.js';
import { shapeOn } from '../../pieces/landing.js';
import { CORE, type PieceCore } from '../../pieces/piece-core.js';
import { atRest, type Spot } from '../../pieces/placement.js';
import { type Landing, type Lifted, placeOf, spotOn } from './board.js';
import type { DragMove, DragOptions } from './drag-types.js';

/** A drop that can be made. */
export interface DropPlan<T> {
  readonly move: DragMove<T>;
  readonly landing: Landing<T>;
  /** For each set of pieces that it changes. */
  readonly writes: Map<PieceCore<T>, Map<T, Spot | undefined>>;
}

/** A promise would pass for a yes. */
function answerOf(name: string, answer: boolean): boolean {
  if (!hasMethod(answer, 'then')) return answer;
  throw new InvalidArgumentError(
    `${name} returned a promise; return true or false at once, and use confirmDrop to wait for an answer.`,
  );
}

/** There is one if the piece fits there and the game allows it. */
export function planDrop<T>(
  { piece, home, spot }: Lifted<T>,
  { board, cells }: Landing<T>,
  options: DragOptions<T>,
): DropPlan<T> | undefined {
  const [source, target] = [home.pieces[CORE], board.pieces[CORE]];
  const writes: DropPlan<T>['writes'] = new Map([[source, new Map([[piece, undefined]])]]);
  const arrivals = writes.get(target) ?? new Map();
  writes.set(target, arrivals.set(piece, spotOn(spot, cells)));
  const covered = cells.flatMap((cell) => target.seating.at(cell)).filter((seat) => seat.piece !== piece);
  const captured = [...new Set(covered.map((seat) => seat.piece))].filter((each) =>
    answerOf('captures', options.captures?.(piece, each) ?? false),
  );
  for (const each of captured) arrivals.set(each, undefined);
  const other = options.swap ? covered.filter((seat) => !captured.includes(seat.piece)).at(-1) : undefined;
  if (other) {
    const returning = shapeOn(source.grid, other.shape, other.shape[0], spot.cells[0]);
    if (!returning) return undefined;
    arrivals.set(other.piece, undefined);
    writes.get(source)?.set(other.piece, spotOn(atRest(other), returning));
  }
  if ([...writes].some(([core, spots]) => core.objectionTo(spots))) return undefined;
  const move = {
    piece,
    from: placeOf(home, spot),
    to: placeOf(board, spotOn(spot, cells)),
    swapped: other?.piece,
    captured,
    hasMoved: board !== home || !sameCells(cells, spot.shape),
  };
  return answerOf('canDrop', options.canDrop?.(move) ?? true)
    ? { move, landing: { board, cells }, writes }
    : undefined;
}
