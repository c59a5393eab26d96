import { type Box, stretchBox } from '../../geometry/polygon.js';
import { boxHolds } from './blocks.js';

/** Past this many, to paint all that lies between them is as quick. */
const MOST_PATCHES = 24;

/** The box around some others, of which there is at least one. */
export function hullOf(boxes: readonly Box[]): Box {
  const hull = { ...(boxes[0] as Box) };
  for (const { left, top, right, bottom } of boxes) {
    stretchBox(hull, left, top);
    stretchBox(hull, right, bottom);
  }
  return hull;
}

/** Parts of the world to paint again: each by itself while they are few, and then one box around all. */
export class Patches {
  boxes: Box[] = [];
  #isHull = false;

  add(area: Box): void {
    if (this.boxes.some((box) => boxHolds(box, area))) return;
    this.boxes.push(area);
    this.#isHull ||= this.boxes.length > MOST_PATCHES;
    if (this.#isHull) this.boxes = [hullOf(this.boxes)];
  }
}
