import { InvalidArgumentError } from '../errors.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { type PieceChange, Pieces, type PiecesOptions } from './pieces.js';
import { nameOf, type PlaceOptions } from './placement.js';

/** The options of `phaserPieces` and `pixiPieces`. */
export interface SpritePiecesOptions<T> extends PiecesOptions {
  /** Brings a sprite to its position, as with a tween, instead of the jump. Occupancy has changed already. */
  move?: (sprite: T, position: Point, change: PieceChange<T>) => void;
  /** Called for a sprite whose cell was deleted. It has left the board, and is otherwise untouched. */
  onLost?: (sprite: T, cell: Cell) => void;
}

/** What an engine's adapter supplies. */
export interface SpriteKind<T> {
  isDestroyed(sprite: T): boolean;
  /** Returns the function that stops watching. */
  onDestroyed(sprite: T, listener: () => void): () => void;
  setDepths(depths: [T, number][]): void;
}

class LivePieces<T> extends Pieces<T> {
  readonly #kind: SpriteKind<T>;

  constructor(grid: CellSpace, options: PiecesOptions, kind: SpriteKind<T>) {
    super(grid, options);
    this.#kind = kind;
  }

  /** A destroyed sprite would hold its cell for ever. */
  override placeAll(moves: Iterable<readonly [T, Cell, (PlaceOptions | undefined)?]>): this {
    const list = [...moves];
    for (const [sprite] of list) {
      if (this.#kind.isDestroyed(sprite)) {
        throw new InvalidArgumentError(`${nameOf(sprite)} has been destroyed; place a live sprite.`);
      }
    }
    return super.placeAll(list);
  }
}

/** `Pieces` that keep sprites' positions and depths, and drop a sprite when it is destroyed. */
export function spritePieces<T extends Point>(
  grid: CellSpace,
  options: SpritePiecesOptions<T>,
  kind: SpriteKind<T>,
): Pieces<T> {
  const pieces = new LivePieces(grid, options, kind);
  const watches = new Map<T, () => void>();

  function show(change: PieceChange<T>): void {
    const { piece, before, after, cause } = change;
    if (!after) {
      watches.get(piece)?.();
      watches.delete(piece);
      if (before && cause === 'board') options.onLost?.(piece, before.cell);
    } else if (cause !== 'order' && !kind.isDestroyed(piece)) {
      if (!watches.has(piece))
        watches.set(
          piece,
          kind.onDestroyed(piece, () => pieces.remove(piece)),
        );
      if (options.move) options.move(piece, after.position, change);
      else Object.assign(piece, after.position);
    }
  }

  pieces.subscribe((changes) => {
    kind.setDepths(
      changes.flatMap(({ piece, after }) =>
        after && !kind.isDestroyed(piece) ? [[piece, after.depth]] : [],
      ),
    );
    // One hook that throws must not leave the other sprites behind.
    const errors: unknown[] = [];
    for (const change of changes) {
      try {
        show(change);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length) throw errors[0];
  });
  return pieces;
}
