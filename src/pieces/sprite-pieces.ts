import { checkOptionalFunction, InvalidArgumentError, mapEntries, refuse } from '../errors.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { runAll } from '../maps/announcer.js';
import { PIECE_WRITES, Pieces, type PiecesOptions } from './pieces.js';
import { nameOf, type PlaceOptions } from './placement.js';
import { copyChange, type PieceChange, type PieceWrite } from './seating.js';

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

/** `Pieces` that keep sprites' positions and depths, and drop a sprite when it is destroyed. */
export class SpritePieces<T extends Point> extends Pieces<T> {
  readonly #kind: SpriteKind<T>;
  readonly #options: SpritePiecesOptions<T>;
  /** For each sprite, the function that stops watching for its end. */
  readonly #watches = new Map<T, () => void>();

  constructor(grid: CellSpace, options: SpritePiecesOptions<T>, kind: SpriteKind<T>) {
    super(grid, options);
    checkOptionalFunction('move', options.move, '(sprite, position) => …');
    checkOptionalFunction('onLost', options.onLost, '(sprite, cell) => …');
    this.#kind = kind;
    this.#options = options;
    this[PIECE_WRITES].follow((write) => this.#updateSprites(write));
    this[PIECE_WRITES].subscribe((write) => this.#callHooks(write));
  }

  /** A destroyed sprite would hold its cell for ever. */
  override placeAll(moves: Iterable<readonly [T, Cell, (PlaceOptions | undefined)?]>): this {
    const checked = mapEntries(
      'moves',
      moves,
      '[sprite, { col, row }, options?]',
      ([sprite, cell, options]) => {
        if (typeof sprite?.x !== 'number')
          refuse('The sprite', sprite, 'a game object, or plain Pieces for other values');
        if (this.#kind.isDestroyed(sprite)) {
          throw new InvalidArgumentError(`${nameOf(sprite)} has been destroyed; place a live sprite.`);
        }
        return [sprite, cell, options] as const;
      },
    );
    return super.placeAll(checked);
  }

  /** Inside the write, so that listeners find the sprites where their pieces are. */
  #updateSprites({ changes, unmoved }: PieceWrite<T>): void {
    const depths: [T, number][] = [];
    for (const { piece: sprite, after, cause } of [...changes, ...unmoved]) {
      if (!after) this.#unwatch(sprite);
      if (!after || this.#kind.isDestroyed(sprite)) continue;
      this.#watch(sprite);
      depths.push([sprite, after.depth]);
      if (cause !== 'order' && !this.#options.move) Object.assign(sprite, after.position);
    }
    this.#kind.setDepths(depths);
  }

  /** One hook that throws must not leave the other sprites behind. */
  #callHooks({ changes, unmoved }: PieceWrite<T>): void {
    runAll([...changes, ...unmoved].map((change) => () => this.#callHook(copyChange(change))));
  }

  #callHook(change: PieceChange<T>): void {
    const { piece: sprite, before, after, cause } = change;
    if (before && !after && cause === 'board') this.#options.onLost?.(sprite, before.cell);
    if (after && cause !== 'order' && !this.#kind.isDestroyed(sprite))
      this.#options.move?.(sprite, after.position, change);
  }

  #watch(sprite: T): void {
    if (this.#watches.has(sprite)) return;
    this.#watches.set(
      sprite,
      this.#kind.onDestroyed(sprite, () => this.remove(sprite)),
    );
  }

  #unwatch(sprite: T): void {
    this.#watches.get(sprite)?.();
    this.#watches.delete(sprite);
  }
}
