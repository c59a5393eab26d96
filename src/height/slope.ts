import { refuse } from '../errors.js';
import type { Point } from '../geometry/space.js';

/** The surface of a sloped cell: a fan of triangles from its centre, which is at the mean of its corners. */
export type Slope = readonly number[];

export const meanOf = (slope: Slope): number => slope.reduce((sum, height) => sum + height, 0) / slope.length;

/** A checked copy, or one height if all are the same. */
export function readSlope(given: Iterable<number>, sides: number): Slope | number {
  const slope = Array.from(given);
  if (slope.length !== sides || !slope.every(Number.isFinite))
    refuse('cornerHeights', slope, `${sides} finite numbers, one for each corner`);
  return slope.every((height) => height === slope[0])
    ? (slope[0] as number)
    : slope.map((height) => height + 0);
}

/** A place on a sloped cell that is asked about, and the answer. One is kept, so that a pick allocates nothing. */
export class SlopeProbe {
  /** From the cell's centre on the ground. */
  readonly point: Point = { x: 0, y: 0 };
  /** The height found. */
  z = 0;

  /**
   * Finds the highest place on the surface that is at `point`: on the screen with a `lift` of 1, or straight
   * above it on the ground with 0. `outline` is relative to the centre. Returns whether there is one.
   */
  meets(outline: readonly Point[], slope: Slope, lift: 0 | 1): boolean {
    let mean = 0;
    for (const height of slope) mean += height / slope.length;
    const x = this.point.x;
    const y = this.point.y + lift * mean;
    this.z = -Infinity;
    for (let i = 0; i < outline.length; i++) {
      const next = (i + 1) % outline.length;
      const a = outline[i] as Point;
      const b = outline[next] as Point;
      const riseA = (slope[i] as number) - mean;
      const riseB = (slope[next] as number) - mean;
      const ay = a.y - lift * riseA;
      const by = b.y - lift * riseB;
      const area = a.x * by - ay * b.x;
      const towardA = (x * by - y * b.x) / area;
      const towardB = (a.x * y - ay * x) / area;
      const isWithin = towardA >= -1e-9 && towardB >= -1e-9 && towardA + towardB <= 1 + 1e-9;
      if (isWithin) this.z = Math.max(this.z, mean + towardA * riseA + towardB * riseB);
    }
    return this.z > -Infinity;
  }
}
