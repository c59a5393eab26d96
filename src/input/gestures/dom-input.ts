import { checkOptionalFunction, checkOptions, hasMethod, refuse } from '../../errors.js';
import { IDENTITY, inverse, type Matrix } from '../../geometry/matrix.js';
import { cornersOfRect } from '../../geometry/polygon.js';
import { type CellSpace, checkPointShape, type Point } from '../../geometry/space.js';
import { measureElement, rectInPicture } from '../page/element-view.js';
import { PageHabits } from '../page/page-habits.js';
import { measureCanvas, type PageView } from '../page/page-view.js';
import type { Surface } from '../page/surface.js';
import { cellFitting, elementsWithin, tapOnKeyClicks } from './cell-elements.js';
import { connect } from './connect.js';
import type { CellInput, GestureOptions, PieceOptions } from './events.js';
import type { SurfaceOwner } from './surface-owner.js';

/** `Element`, put so that a program without the DOM's types can still use the rest of the package. */
export type DomElement = typeof globalThis extends { Element: { prototype: infer T } } ? T : never;

/** The options of `domInput`. */
export interface DomInputOptions<Piece = unknown> extends GestureOptions, PieceOptions<Piece> {
  /**
   * Your camera: from the element's own units to the world. Those are a canvas's `width` and `height`,
   * an SVG's `viewBox`, or else CSS pixels from the top-left of the content. Default: no change.
   * `cellToScreen` and `worldToScreen` take it to be affine: any mix of pan, zoom, turn and skew.
   */
  toWorld?: (point: Point) => Point;
  /**
   * Whether an element under the pointer, within the board's own, keeps the press from the board.
   * By default links and form controls do, unless they are the size of the cell that they lie on.
   */
  blockedBy?: (element: DomElement) => boolean;
}

const CONTROLS = 'a[href], button, input, label, select, summary, textarea';

/** The inverse of an affine function, from three of its values. */
function inverseOf(toWorld: (point: Point) => Point): Matrix {
  const step = 1024;
  const origin = toWorld({ x: 0, y: 0 });
  const right = toWorld({ x: step, y: 0 });
  const down = toWorld({ x: 0, y: step });
  return inverse({
    a: (right.x - origin.x) / step,
    b: (right.y - origin.y) / step,
    c: (down.x - origin.x) / step,
    d: (down.y - origin.y) / step,
    e: origin.x,
    f: origin.y,
  });
}

function domSurface<Piece>(
  element: Element,
  { board, isPiece }: SurfaceOwner,
  options: DomInputOptions<Piece>,
): Surface {
  const { blockedBy, toWorld: camera } = options;
  const canvas = element.localName === 'canvas' ? (element as HTMLCanvasElement) : undefined;
  const toWorld = (point: Point): Point => {
    const world = camera ? camera(point) : point;
    checkPointShape(world);
    return { x: world.x, y: world.y };
  };
  /** Kept for as long as the measurement, so that a resting mouse reads no layout. */
  let judged: { control: Element; page: PageView; isCell: boolean } | undefined;

  function isCell(control: Element, page: PageView): boolean {
    if (judged?.control !== control || judged.page !== page) {
      const corners = cornersOfRect(rectInPicture(page, control)).map(toWorld);
      judged = { control, page, isCell: cellFitting(board(), corners) !== undefined };
    }
    return judged.isCell;
  }

  return {
    element,
    canvasSize: () => canvas && { x: canvas.width, y: canvas.height },
    measure: () =>
      canvas ? measureCanvas(canvas, { x: canvas.width, y: canvas.height }) : measureElement(element),
    matrix: () => (camera ? inverseOf(toWorld) : IDENTITY),
    toWorld,
    state: () => (element.isConnected ? 'on' : 'off'),
    shows: () => true,
    hides: (piece) =>
      piece instanceof Element && piece.checkVisibility?.({ visibilityProperty: true }) === false,
    pan: (from, to) => element.scrollBy(from.x - to.x, from.y - to.y),
    blockerAt(_picture, { path }, page) {
      const elements = elementsWithin(element, path);
      if (isPiece && elements.some(isPiece)) return undefined;
      const blocks = (node: Element) => blockedBy?.(node) ?? (node.matches(CONTROLS) && !isCell(node, page));
      return elements.some(blocks) ? 'hud' : undefined;
    },
  };
}

/** Cell gestures on a canvas, an SVG or any other element. Sets its `touch-action` until `destroy`. */
export function domInput<Piece = unknown>(
  element: DomElement,
  grid: CellSpace,
  options: DomInputOptions<Piece> = {},
): CellInput<Piece> {
  if (!hasMethod(element, 'getBoundingClientRect'))
    refuse('element', element, 'an element of the page, such as a canvas');
  checkOptions(options, '{ toWorld: (point) => point }');
  checkOptionalFunction('toWorld', options.toWorld, '({ x, y }) => ({ x: x + scroll, y })');
  checkOptionalFunction('blockedBy', options.blockedBy, '(element) => boolean');
  let habits: PageHabits | undefined;
  return connect((owner) => domSurface(element, owner, options), grid, options, {
    attach(_destroy, link) {
      habits = new PageHabits(element);
      const stopClicks = tapOnKeyClicks(link);
      return () => {
        habits?.end();
        stopClicks();
      };
    },
    wantDrags: (isWanted) => habits?.wantDrags(isWanted),
  });
}
