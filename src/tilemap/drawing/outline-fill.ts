import type { Layout } from '../../geometry/layout.js';
import type { Cell, Point } from '../../geometry/space.js';
import { fillRun, type PaintArea } from './pixels.js';

/**
 * Two cells get their shared corners from different sums. On a lattice of 1/256 pixel they agree, and the odd
 * bias keeps a round number from falling halfway between two of its points.
 */
const snap = (pixels: number): number => Math.floor(pixels * 256 + 0.4321) / 256;

/** The first pixel whose middle is at or after a place. */
const pixelFrom = (place: number): number => Math.ceil(place - 0.5);

/**
 * Fills the outlines of a layout's cells. A pixel belongs to the cell that holds its middle, so neighbours
 * leave no seam and cover no pixel twice.
 */
export class OutlineFill {
  /** From the centre. Triangles have two shapes, by the parity of their numbers. */
  readonly #shapes: Point[][];
  /** Kept, so that a cell allocates nothing. */
  readonly #corners: Point[];

  /** `scale` is in pixels to a world unit. */
  constructor(layout: Layout, scale: number) {
    this.#shapes = [0, 1].map((col) => {
      const centre = layout.cellToWorld({ col, row: 0 });
      return layout
        .corners({ col, row: 0 })
        .map(({ x, y }) => ({ x: (x - centre.x) * scale, y: (y - centre.y) * scale }));
    });
    this.#corners = layout.corners({ col: 0, row: 0 });
  }

  /** The cell's centre is at `centre`, in the target's pixels. */
  fill(target: PaintArea, { col, row }: Cell, centre: Point, color: number): void {
    const shape = this.#shapes[(col ^ row) & 1] as Point[];
    let [top, bottom] = [Infinity, -Infinity];
    for (let i = 0; i < shape.length; i++) {
      const [offset, corner] = [shape[i] as Point, this.#corners[i] as Point];
      corner.x = snap(centre.x + offset.x);
      corner.y = snap(centre.y + offset.y);
      top = Math.min(top, corner.y);
      bottom = Math.max(bottom, corner.y);
    }
    const end = Math.min(target.clip.bottom, pixelFrom(bottom));
    for (let y = Math.max(target.clip.top, pixelFrom(top)); y < end; y++) this.#fillRow(target, y, color);
  }

  #fillRow(target: PaintArea, y: number, color: number): void {
    const middle = y + 0.5;
    let [left, right] = [Infinity, -Infinity];
    let previous = this.#corners.at(-1) as Point;
    for (const corner of this.#corners) {
      // Both cells of an edge follow it downward, and so get the same number.
      const upper = corner.y < previous.y ? corner : previous;
      const lower = upper === corner ? previous : corner;
      previous = corner;
      if (middle < upper.y || middle >= lower.y) continue;
      const x = upper.x + ((lower.x - upper.x) * (middle - upper.y)) / (lower.y - upper.y);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    fillRun(target, y, pixelFrom(left), pixelFrom(right), color);
  }
}
