import { type Point, samePoint } from '../../geometry/space.js';
import type { View } from '../page/surface.js';
import type { CarryBoard } from './board.js';

/** The band along the edge of the view, in CSS pixels, and the number of speeds within it. */
const BAND = 48;
const GRADES = 4;
/** A frame that took longer than this many milliseconds counts as this long. */
const LONGEST_FRAME = 100;

/** From -1 to 1: how deep a place is in the band at either end of one axis. */
function pushAlong(view: View, screen: Point, axis: 'x' | 'y'): number {
  let push = 0;
  for (let grade = 1; grade <= GRADES; grade++) {
    for (const sign of [-1, 1]) {
      const probe = { ...screen, [axis]: screen[axis] + (sign * grade * BAND) / GRADES };
      if (!view.shows(probe)) push += sign / GRADES;
    }
  }
  return push;
}

/** Scrolls a board's camera for one frame, if a finger, or the piece that it holds at an offset, is near the edge of its view. */
export function scrollAtEdge<T>(
  { link, scrollSpeed }: CarryBoard<T>,
  { tip, screen, pointerType }: { tip: Point; screen: Point; pointerType: string },
  milliseconds: number,
): void {
  if (scrollSpeed === 0 || link.surface.state(pointerType) !== 'on') return;
  const view = link.view();
  const places = samePoint(tip, screen) ? [tip] : [tip, screen];
  const strongest = (axis: 'x' | 'y') =>
    places.map((place) => pushAlong(view, place, axis)).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const push = { x: strongest('x'), y: strongest('y') };
  if (push.x === 0 && push.y === 0) return;
  const distance = (scrollSpeed * Math.min(LONGEST_FRAME, milliseconds)) / 1000;
  const to = { x: screen.x - push.x * distance, y: screen.y - push.y * distance };
  (link.surface.drivenCamera?.() ?? link.surface).pan?.(view.toPicture(screen), view.toPicture(to));
}
