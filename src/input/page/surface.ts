import { chain, inverse, type Matrix, transformPoint } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/space.js';
import type { Art } from './art.js';
import type { DrivenCamera } from './driven-cameras.js';
import { type ModifierKeys, modifiersOf } from './modifier-keys.js';
import type { PageView } from './page-view.js';

/** A pointer at one moment. `x` and `y` are client coordinates. */
export interface Pointer extends Point, Readonly<Partial<ModifierKeys>> {
  readonly id: number;
  /** `'mouse'`, `'touch'`, `'pen'` or `'keyboard'`. */
  readonly type: string;
  readonly button: number;
  readonly buttons: number;
  readonly time: number;
  /** The elements that its event went through, innermost first. */
  readonly path: readonly EventTarget[];
}

/** For what no event of a pointer has caused. */
export const pointerAt = ({ x, y }: Point, type: string, keys: Partial<ModifierKeys> = {}): Pointer => ({
  x,
  y,
  ...modifiersOf(keys),
  id: -1,
  type,
  button: 0,
  buttons: 1,
  time: 0,
  path: [],
});

/** What takes a press in place of the board: an object that moves with the world, or one that does not. */
export type Blocker = 'world' | 'hud';

/** A touch that the board has answered, and that nothing which its handlers opened may have. */
export interface SpentTouch {
  readonly pointerId: number;
  /** Where its handlers ran. */
  readonly screen: Point;
  readonly picture: Point;
}

/** A camera that may have to stay out of one gesture. */
export interface CameraHold {
  /** Takes it back to where it was at the press, and keeps that pointer from it. */
  hold(): void;
  release(): void;
}

/** What an adapter supplies. "Picture" points are in the engine's own canvas units. */
export interface Surface {
  readonly element: Element;
  /** The size of a canvas's picture. */
  canvasSize(): Point | undefined;
  /** Where the page puts the picture now. */
  measure(): PageView;
  /** From world to picture, computed now and not at the last render. */
  matrix(): Matrix;
  /** Replaces the inverse of `matrix`. */
  toWorld?: ((picture: Point) => Point) | undefined;
  /** `'off'` if the game's input is off or the board is hidden. A paused game hears nothing, not even a cancel. */
  state(pointerType: string): 'on' | 'off' | 'paused';
  /** Whether the board is drawn here: not clipped, and not under another camera's picture. */
  shows(picture: Point): boolean;
  blockerAt(picture: Point, pointer: Pointer, page: PageView): Blocker | undefined;
  /** Where the engine last saw the mouse, in client coordinates. It has listened for longer than any input. */
  lastMouse?(): Point | undefined;
  /** Keeps the touch from the engine's objects that are not under it yet. Returns the function that ends this. */
  shield?(touch: SpentTouch): () => void;
  artOf?(piece: unknown): Art;
  /** Takes a sprite from where another board is drawn to where this one is. Returns the function that takes it back. */
  adopt?(piece: unknown, from: Surface): () => void;
  /** Whether the player cannot see the piece at all. */
  hides(piece: unknown): boolean;
  /** Notes where a camera that the library does not drive is, as a gesture begins. */
  cameraAtPress?(pointerId: number): CameraHold | undefined;
  /** The library's own camera, if one moves this board. */
  drivenCamera?(): DrivenCamera | undefined;
  /** Keeps the engine's camera from following a piece. Returns the function that lets it again. */
  stopFollowing?(piece: unknown): () => void;
  /** Moves a camera that the library does not drive, so that the world at one picture point comes to another. */
  pan?(from: Point, to: Point): void;
  /** Calls `listener` after the game's update and before each picture. Returns the function that stops. */
  onDraw?(listener: () => void): () => void;
  /** Calls `listener` while a sprite that is about to be destroyed is still whole. Returns the function that stops. */
  beforeDestroyed?(piece: unknown, listener: () => void): () => void;
  /** Whether the scene, the app or the container is about to be torn down. */
  isEnding?(): boolean;
}

/** How the board appears on the screen at one moment. */
export class View {
  readonly #surface: Surface;
  readonly #page: PageView;
  readonly #matrix: Matrix;

  constructor(surface: Surface, page: PageView) {
    this.#surface = surface;
    this.#page = page;
    this.#matrix = surface.matrix();
  }

  /** From the world to the screen, for directions. */
  get linear(): Matrix {
    return { ...chain(this.#page.toScreen, this.#matrix), e: 0, f: 0 };
  }

  toPicture(screen: Point): Point {
    return transformPoint(this.#page.toPicture, screen);
  }

  toWorld(screen: Point): Point {
    const picture = this.toPicture(screen);
    return this.#surface.toWorld?.(picture) ?? transformPoint(inverse(this.#matrix), picture);
  }

  toScreen(world: Point): Point {
    return transformPoint(this.#page.toScreen, transformPoint(this.#matrix, world));
  }

  /** False on the element's border, its padding and any bars beside a letterboxed picture. */
  isInPicture(screen: Point): boolean {
    return this.#page.shows(this.toPicture(screen));
  }

  /** Whether the board can be seen here. */
  shows(screen: Point): boolean {
    return this.isInPicture(screen) && this.#surface.shows(this.toPicture(screen));
  }

  blockerAt(pointer: Pointer): Blocker | undefined {
    return this.#surface.blockerAt(this.toPicture(pointer), pointer, this.#page);
  }
}
