import {
  checkOptionalFunction,
  hasMethod,
  InvalidArgumentError,
  mapEntries,
  refuse,
  reportToPage,
  withErrorsReported,
} from '../errors.js';
import type { Cell, CellSpace, Point } from '../geometry/space.js';
import { runAll } from '../maps/announcer.js';
import { CORE } from './piece-core.js';
import { Pieces, type PiecesOptions } from './pieces.js';
import { nameOf, type PlaceOptions } from './placement.js';
import { copyChange, type PieceChange, type PieceWrite } from './seating.js';

/** The options of `phaserPieces` and `pixiPieces`. */
export interface SpritePiecesOptions<T> extends PiecesOptions {
  /**
   * Brings a sprite to its position, as with a tween, instead of the jump. Occupancy has changed already.
   * If it returns a promise, the sprite is drawn in front of both places until that settles.
   * It is not called for the steps of `Walkers`, or while the sprite is carried.
   */
  move?: (sprite: T, position: Point, change: PieceChange<T>) => unknown;
  /** Called for a sprite whose cell was deleted. It has left the board, and is otherwise untouched. */
  onLost?: (sprite: T, cell: Cell) => void;
}

/** What an engine's adapter supplies. */
export interface SpriteKind<T> {
  /** Whether a value is one of the engine's objects. Default: anything with an `x`. */
  isSprite?(value: unknown): boolean;
  isDestroyed(sprite: T): boolean;
  /** `isShutdown` if it goes with its whole scene or app. Returns the function that stops watching. */
  onDestroyed(sprite: T, listener: (isShutdown: boolean) => void): () => void;
  setDepths(depths: [T, number][]): void;
  /** Takes a physics body that does not follow its sprite to the piece's position. */
  placeBody?(sprite: T, position: Point): void;
}

/** Over any piece, and still a number that engines can subtract. */
const CARRIED_DEPTH = 2 ** 48;

/** `Pieces` that keep sprites' positions and depths, and drop a sprite when it is destroyed. */
export class SpritePieces<T extends Point> extends Pieces<T> {
  readonly #kind: SpriteKind<T>;
  readonly #options: SpritePiecesOptions<T>;
  /** For each sprite, the function that stops watching for its end. */
  readonly #watches = new Map<T, () => void>();
  /** An engine tells of a sprite's end while that is only half destroyed. */
  readonly #destroyed = new WeakSet<T>();
  /** For each sprite that is carried, the depth that it had. */
  readonly #carried = new Map<T, number>();
  /** For each sprite that a `move` hook is bringing home, the depth that it must not fall below. */
  readonly #flights = new Map<T, { depth: number }>();

  constructor(grid: CellSpace, options: SpritePiecesOptions<T>, kind: SpriteKind<T>) {
    if (hasMethod(options, 'cellToWorld') && !hasMethod(grid, 'cellToWorld'))
      refuse('grid', grid, 'the board as the first argument, since pieces need no scene or app');
    super(grid, options);
    checkOptionalFunction('move', options.move, '(sprite, position) => …');
    checkOptionalFunction('onLost', options.onLost, '(sprite, cell) => …');
    this.#kind = kind;
    this.#options = options;
    const core = this[CORE];
    core.writes.follow((write) => this.#updateSprites(write));
    core.writes.subscribe((write) => this.#callHooks(write));
    core.presenter = {
      show: (sprite, { x, y }) => {
        if (this.#isDead(sprite)) return;
        sprite.x = x;
        sprite.y = y;
      },
      setCarried: (sprite, isCarried) => this.#setCarried(sprite, isCarried),
      positionOf: ({ x, y }) => ({ x, y }),
      isDead: (sprite) => this.#isDead(sprite),
    };
  }

  /** A destroyed sprite would hold its cell for ever. */
  override placeAll(moves: Iterable<readonly [T, Cell, (PlaceOptions | undefined)?]>): this {
    const checked = mapEntries(
      'moves',
      moves,
      '[sprite, { col, row }, options?]',
      ([sprite, cell, options]) => {
        // A destroyed Pixi object throws when its position is read.
        if (!('x' in Object(sprite)))
          refuse('The sprite', sprite, 'a game object, or plain Pieces for other values');
        if (this.#kind.isSprite?.(sprite) === false)
          refuse(
            'The sprite',
            sprite,
            'a game object, not its data: save with toJSON(idOf), and make each sprite anew',
          );
        if (this.#isDead(sprite)) {
          throw new InvalidArgumentError(`${nameOf(sprite)} has been destroyed; place a live sprite.`);
        }
        return [sprite, cell, options] as const;
      },
    );
    return super.placeAll(checked);
  }

  /** Inside the write, so that listeners find the sprites where their pieces are. */
  #updateSprites({ changes, unmoved, isQuiet }: PieceWrite<T>): void {
    const depths: [T, number][] = [];
    for (const { piece: sprite, after, cause } of [...changes, ...unmoved]) {
      if (!after) this.#unwatch(sprite);
      if (!after || this.#isDead(sprite)) continue;
      this.#watch(sprite);
      depths.push([sprite, this.#depthFor(sprite, after.depth)]);
      if (cause === 'order') continue;
      this.#kind.placeBody?.(sprite, after.position);
      if ((isQuiet || !this.#options.move) && this.#isOursToMove(sprite))
        Object.assign(sprite, after.position);
    }
    this.#kind.setDepths(depths);
  }

  /** One hook that throws must not leave the other sprites behind. */
  #callHooks({ changes, unmoved, isQuiet }: PieceWrite<T>): void {
    if (isQuiet) return;
    runAll([...changes, ...unmoved].map((change) => () => this.#callHook(copyChange(change))));
  }

  #callHook(change: PieceChange<T>): void {
    const { piece: sprite, before, after, cause } = change;
    if (before && !after && cause === 'board' && !this.#isDead(sprite))
      this.#options.onLost?.(sprite, before.cell);
    if (!after || cause === 'order') return;
    const depth = this.#depthFor(sprite, Math.max(before?.depth ?? after.depth, after.depth));
    // This move takes over from any earlier one, whose tween may have been killed and never settle.
    this.#endFlight(sprite);
    const flight = this.#isOursToMove(sprite) && this.#options.move?.(sprite, after.position, change);
    if (hasMethod(flight, 'then')) this.#keepInFront(sprite, depth, flight as PromiseLike<unknown>);
  }

  /** A finger or a walker moves it otherwise. */
  #isOursToMove(sprite: T): boolean {
    const isWalking = this[CORE].seating.seats.get(sprite)?.leaving !== undefined;
    return !isWalking && !this.#carried.has(sprite) && !this.#isDead(sprite);
  }

  #keepInFront(sprite: T, depth: number, until: PromiseLike<unknown>): void {
    const flight = { depth };
    this.#flights.set(sprite, flight);
    this.#restack(sprite);
    Promise.resolve(until)
      .finally(() => {
        if (this.#flights.get(sprite) === flight) this.#endFlight(sprite);
      })
      .catch(reportToPage);
  }

  #endFlight(sprite: T): void {
    if (this.#flights.delete(sprite)) this.#restack(sprite);
  }

  #setCarried(sprite: T, isCarried: boolean): void {
    const ownDepth = this.#ownDepth(sprite) ?? this.#carried.get(sprite) ?? 0;
    this.#flights.delete(sprite);
    if (isCarried) this.#carried.set(sprite, ownDepth);
    else this.#carried.delete(sprite);
    this.#restack(sprite, ownDepth);
  }

  #restack(sprite: T, ownDepth = this.#ownDepth(sprite)): void {
    if (ownDepth === undefined || this.#isDead(sprite)) return;
    this.#kind.setDepths([[sprite, this.#depthFor(sprite, ownDepth)]]);
  }

  #ownDepth(sprite: T): number | undefined {
    return this[CORE].seating.seats.get(sprite)?.placement.depth;
  }

  #depthFor(sprite: T, ownDepth: number): number {
    if (this.#carried.has(sprite)) return CARRIED_DEPTH;
    return Math.max(ownDepth, this.#flights.get(sprite)?.depth ?? ownDepth);
  }

  #watch(sprite: T): void {
    if (this.#watches.has(sprite)) return;
    this.#watches.set(
      sprite,
      this.#kind.onDestroyed(sprite, (isShutdown) => this.#drop(sprite, isShutdown)),
    );
  }

  #drop(sprite: T, isQuiet: boolean): void {
    this.#destroyed.add(sprite);
    this.#carried.delete(sprite);
    if (this.has(sprite))
      withErrorsReported(() => this[CORE].commit(new Map([[sprite, undefined]]), { isQuiet }));
  }

  #isDead(sprite: T): boolean {
    return this.#destroyed.has(sprite) || this.#kind.isDestroyed(sprite);
  }

  #unwatch(sprite: T): void {
    this.#watches.get(sprite)?.();
    this.#watches.delete(sprite);
    this.#flights.delete(sprite);
  }
}
