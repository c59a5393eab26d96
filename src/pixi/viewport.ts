import type { Container, FederatedPointerEvent } from 'pixi.js';
import { inverse, transformVector } from '../geometry/matrix.js';
import { distanceBetween, type Point } from '../geometry/space.js';
import { MethodHook } from '../input/page/method-hook.js';
import type { CameraHold } from '../input/page/surface.js';
import { drawnMatrix, lineageOf } from './display.js';

// How input gets along with pixi-viewport, which is known only by its shape.

interface Plugins {
  move(event: FederatedPointerEvent): boolean;
  get(name: 'drag'): DragPlugin | undefined;
  get(name: 'decelerate'): { down(): unknown } | undefined;
  get(name: 'clamp' | 'follow'): { update(elapsed?: number): void; target?: Container } | undefined;
}

interface DragPlugin {
  moved?: boolean;
  /** Where it last saw its pointer. */
  last?: Point | null;
  globalToParent?(point: Point, out: Point): Point;
}

type Viewport = Container & {
  plugins: Plugins;
  emit(name: 'moved' | 'zoomed', event: { viewport: Container; type: string }): boolean;
};

const moves = new MethodHook<'move', [event: FederatedPointerEvent], boolean>('move');
const updates = new MethodHook<'update', [elapsed?: number], void>('update');

const isViewport = (container: Container & { plugins?: Partial<Plugins> }): container is Viewport =>
  !!container.plugins?.get;

const viewportAround = (board: Container): Viewport | undefined => lineageOf(board).find(isViewport);

/** Changes a container, and tells its listeners if it is a viewport. `type` is one of pixi-viewport's own causes of a move. */
export function moveAndTell(
  viewport: Container,
  type: 'drag' | 'mouse-edges' | 'animate',
  change: () => void,
): void {
  const [before, zoom] = [viewport.position.clone(), viewport.scale.x];
  change();
  if (!isViewport(viewport)) return;
  viewport.plugins.get('clamp')?.update();
  if (viewport.scale.x !== zoom) viewport.emit('zoomed', { viewport, type: 'animate' });
  if (distanceBetween(before, viewport) > 1e-9) viewport.emit('moved', { viewport, type });
}

/** Keeps the moves of one pointer from a viewport. That begins to pan before a press is a drag, so it may have to be taken back. */
export function viewportAtPress(board: Container, pointerId: number): CameraHold | undefined {
  const viewport = viewportAround(board);
  if (!viewport) return undefined;
  const { x, y, plugins } = viewport;
  let unhook: (() => void) | undefined;
  return {
    hold() {
      if (unhook) return;
      const drag = plugins.get('drag');
      if (drag?.moved) moveAndTell(viewport, 'drag', () => viewport.position.set(x, y));
      // It forgets the speed of the drag so far.
      plugins.get('decelerate')?.down();
      unhook = moves.add(plugins, (proceed, event) => {
        if (event.pointerId !== pointerId) return proceed();
        // If it gets the pointer back, it goes on from there with no leap.
        if (drag?.last)
          drag.last = drag.globalToParent?.(event.global, { x: 0, y: 0 }) ?? event.global.clone();
        return false;
      });
    },
    release: () => unhook?.(),
  };
}

/** A viewport that followed a piece under a finger would run away with it. Returns the function that lets it follow again. */
export function stopFollowing(board: Container, piece: Container): () => void {
  const follow = viewportAround(board)?.plugins.get('follow');
  const followsPiece = follow?.target && lineageOf(follow.target).includes(piece);
  return followsPiece ? updates.add(follow, () => {}) : () => {};
}

/** Moves the viewport that the board is in, or else the board itself, by a distance in the picture. */
export function panBoard(board: Container, shift: Point): void {
  const moved = viewportAround(board) ?? board;
  const { x, y } = moved.parent ? transformVector(inverse(drawnMatrix(moved.parent)), shift) : shift;
  moveAndTell(moved, 'mouse-edges', () => moved.position.set(moved.x + x, moved.y + y));
}
