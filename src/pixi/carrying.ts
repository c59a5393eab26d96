import type { Container } from 'pixi.js';
import { inverse, transformVector } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import type { CameraHold } from '../input/page/surface.js';
import { drawnMatrix, lineageOf } from './display.js';

/** The parts of pixi-viewport's `Viewport` that matter to a carried piece. */
type Viewport = Container & {
  pause?: boolean;
  plugins?: { get(name: string): { update(): void; moved?: boolean } | null; reset(): void };
};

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

/** A viewport begins to pan before a press has moved far enough to be a drag, so it may have to be taken back. */
export function viewportAtPress(board: Container): CameraHold | undefined {
  const viewport = viewportAround(board);
  if (!viewport) return undefined;
  const { x, y } = viewport;
  let isHeld = false;
  return {
    hold() {
      if (viewport.pause) return;
      if (viewport.plugins?.get('drag')?.moved) viewport.position.set(x, y);
      viewport.plugins?.reset();
      viewport.pause = true;
      isHeld = true;
    },
    release() {
      if (isHeld && !viewport.destroyed) viewport.pause = false;
    },
  };
}

/** Moves the viewport that the board is in, or else the board itself, by a distance in the picture. */
export function panBoard(board: Container, shift: Point): void {
  const viewport = viewportAround(board);
  const moved = viewport ?? board;
  const { x, y } = moved.parent ? transformVector(inverse(drawnMatrix(moved.parent)), shift) : shift;
  moved.position.set(moved.x + x, moved.y + y);
  // A viewport that is held runs none of its plugins.
  viewport?.plugins?.get('clamp')?.update();
}
