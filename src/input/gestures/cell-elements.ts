import { hasMethod } from '../../errors.js';
import { cornersOfRect, middleOf, rectAround } from '../../geometry/polygon.js';
import type { Cell, CellSpace, Point } from '../../geometry/space.js';
import { rectInPicture } from '../page/element-view.js';
import { pointerAt } from '../page/surface.js';
import { hearsKeys, tapByKeys } from './by-keys.js';
import type { InputLink } from './input-link.js';

// Elements of the page that are a board's cells, such as buttons.

/** Milliseconds. A screen reader, or a label, can make a click with no count of a press that has had its tap. */
const SAME_GESTURE = 10;

/** The elements of an event's path that are inside the board's own. */
export const elementsWithin = (element: Element, path: readonly EventTarget[]): Element[] =>
  path
    .slice(0, Math.max(0, path.indexOf(element)))
    .filter((node): node is Element => hasMethod(node, 'matches'));

/** The cell of which a box is the picture: about its size, and centred on it. */
export function cellFitting(board: CellSpace, corners: Point[]): Cell | undefined {
  const box = rectAround(corners);
  const middle = middleOf(box);
  const cell = board.nearestCell(middle);
  if (!cell) return undefined;
  const own = rectAround(board.corners(cell));
  const fits = (size: number, offset: number, whole: number) =>
    size >= 0.5 * whole && size <= 1.25 * whole && Math.abs(offset) <= 0.25 * whole;
  const isPicture =
    fits(box.width, middle.x - middleOf(own).x, own.width) &&
    fits(box.height, middle.y - middleOf(own).y, own.height);
  return isPicture ? cell : undefined;
}

/** Taps a cell whose own element is clicked by Enter, Space, a screen reader or a script. Returns the function that stops. */
export function tapOnKeyClicks(link: InputLink): () => void {
  const { surface } = link;
  const { element } = surface;
  let releaseTime = -Infinity;
  function onClick(event: MouseEvent): void {
    const isByPointer = event.detail > 0 || (event.isTrusted && event.timeStamp - releaseTime < SAME_GESTURE);
    if (isByPointer || !hearsKeys(link)) return;
    const page = surface.measure();
    const path = event.composedPath();
    if (surface.blockerAt({ x: 0, y: 0 }, { ...pointerAt({ x: 0, y: 0 }, 'keyboard'), path }, page)) return;
    const [cell] = elementsWithin(element, path).flatMap(
      (node) =>
        cellFitting(
          link.board(),
          cornersOfRect(rectInPicture(page, node)).map((corner) => surface.toWorld?.(corner) ?? corner),
        ) ?? [],
    );
    if (cell) tapByKeys(link, cell, event);
  }
  const stopper = new AbortController();
  const listening = { capture: true, signal: stopper.signal };
  element.addEventListener('click', onClick as EventListener, listening);
  element.addEventListener(
    'pointerup',
    ({ timeStamp }) => {
      releaseTime = timeStamp;
    },
    listening,
  );
  return () => stopper.abort();
}
