import type { Container } from 'pixi.js';
import { inverse, transformVector } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import { drawnMatrix, lineageOf } from './display.js';

/** The parts of pixi-viewport's `Viewport` that matter to a carried piece. */
type Viewport = Container & { pause?: boolean; plugins?: { get(name: string): unknown } };

const viewportAround = (board: Container): Viewport | undefined =>
  (lineageOf(board) as Viewport[]).find(({ plugins }) => plugins?.get);

/** Returns the function that moves it back. */
export function adoptSprite(sprite: Container, board: Container): () => void {
  const home = sprite.parent;
  board.addChild(sprite);
  return () => {
    if (!sprite.destroyed && home && !home.destroyed) home.addChild(sprite);
  };
}

/** Returns the function that lets it go. */
export function holdViewport(board: Container): () => void {
  const viewport = viewportAround(board);
  if (!viewport || viewport.pause) return () => {};
  viewport.pause = true;
  return () => {
    if (!viewport.destroyed) viewport.pause = false;
  };
}

/** Moves the viewport that the board is in, or else the board itself, by a distance in the picture. */
export function panBoard(board: Container, shift: Point): void {
  const viewport = viewportAround(board);
  const moved = viewport ?? board;
  const { x, y } = moved.parent ? transformVector(inverse(drawnMatrix(moved.parent)), shift) : shift;
  moved.position.set(moved.x + x, moved.y + y);
  // A viewport that is held runs none of its plugins.
  (viewport?.plugins?.get('clamp') as { update(): void } | null | undefined)?.update();
}
