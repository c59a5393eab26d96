import { cornersOfRect, rectAround } from './polygon.js';
import type { Point, Rect } from './space.js';

/** A flat transform, named as in a canvas context: x' = a·x + c·y + e, and y' = b·x + d·y + f. */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export const translation = (x: number, y: number): Matrix => ({ a: 1, b: 0, c: 0, d: 1, e: x, f: y });

export const scaling = (x: number, y: number): Matrix => ({ a: x, b: 0, c: 0, d: y, e: 0, f: 0 });

/** Clockwise. Quarter turns are exact. */
export function rotation(radians: number): Matrix {
  const tidy = (value: number) => (Math.abs(value) < 1e-15 ? 0 : value);
  const cos = tidy(Math.cos(radians));
  const sin = tidy(Math.sin(radians));
  return { a: cos, b: sin, c: -sin, d: cos, e: 0, f: 0 };
}

export const IDENTITY = translation(0, 0);

/** The transforms from the outermost to the innermost: the last one meets a point first. */
export const chain = (...matrices: Matrix[]): Matrix =>
  matrices.reduce(
    (outer, inner) => ({
      a: outer.a * inner.a + outer.c * inner.b,
      b: outer.b * inner.a + outer.d * inner.b,
      c: outer.a * inner.c + outer.c * inner.d,
      d: outer.b * inner.c + outer.d * inner.d,
      e: outer.a * inner.e + outer.c * inner.f + outer.e,
      f: outer.b * inner.e + outer.d * inner.f + outer.f,
    }),
    IDENTITY,
  );

/** A transform that flattens everything has no inverse, and gives one that is not finite. */
export function inverse({ a, b, c, d, e, f }: Matrix): Matrix {
  const area = a * d - b * c;
  return {
    a: d / area,
    b: -b / area,
    c: -c / area,
    d: a / area,
    e: (c * f - d * e) / area,
    f: (b * e - a * f) / area,
  };
}

export const transformPoint = ({ a, b, c, d, e, f }: Matrix, { x, y }: Point): Point => ({
  x: a * x + c * y + e + 0,
  y: b * x + d * y + f + 0,
});

/** For a direction, which a translation does not change. */
export const transformVector = ({ a, b, c, d }: Matrix, vector: Point): Point =>
  transformPoint({ a, b, c, d, e: 0, f: 0 }, vector);

/** The upright rectangle around a transformed one. */
export const transformRect = (matrix: Matrix, rect: Rect): Rect =>
  rectAround(cornersOfRect(rect).map((corner) => transformPoint(matrix, corner)));
