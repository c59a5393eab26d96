import { transformPoint } from '../../geometry/matrix.js';
import { cornersOfRect, middleOf, pointBetween, rectAround } from '../../geometry/polygon.js';
import type { Point, Rect } from '../../geometry/space.js';
import { overhangOf } from './driven-cameras.js';
import { scrollBoxesTo } from './scrolling-boxes.js';
import { pointerAt, type Surface, View } from './surface.js';

const viewportOf = ({ ownerDocument: { defaultView } }: Element): Rect => ({
  x: 0,
  y: 0,
  width: defaultView?.innerWidth ?? 0,
  height: defaultView?.innerHeight ?? 0,
});

/** In client coordinates. */
export const middleOfPicture = ({ element }: Surface): Point => middleOf(element.getBoundingClientRect());

/** Scrolls a camera of ours and any scrolling boxes to show some world points, and if asked the page too. None moves if they show already. */
export function bringIntoView(surface: Surface, points: readonly Point[], scrollsPage: boolean): void {
  const matrix = surface.matrix();
  surface.drivenCamera?.()?.show(rectAround(points.map((point) => transformPoint(matrix, point))));
  const viewNow = () => new View(surface, surface.measure());
  const rectIn = (view: View) => rectAround(points.map((point) => view.toScreen(point)));
  scrollBoxesTo(surface.element, () => rectIn(viewNow()));
  if (!scrollsPage) return;
  const view = viewNow();
  const rect = rectIn(view);
  if (!view.shows(middleOf(rect))) return;
  const { x, y } = overhangOf(rect, viewportOf(surface.element));
  if (x !== 0 || y !== 0)
    surface.element.ownerDocument.defaultView?.scrollBy({ left: x, top: y, behavior: 'instant' });
}

/** Whether the game has covered the whole board with something that takes every touch. Keys must not get past that either. */
export function isUnderDialog(surface: Surface, view: View): boolean {
  const box = surface.element.getBoundingClientRect();
  const middle = middleOf(box);
  const samples = [middle, ...cornersOfRect(box).map((corner) => pointBetween(middle, corner, 0.8))];
  const shown = samples.filter((point) => view.shows(point));
  return shown.length > 0 && shown.every((point) => view.blockerAt(pointerAt(point, 'keyboard')) === 'hud');
}
