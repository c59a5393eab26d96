import { edgesOf } from '../geometry/polygon.js';
import { convexHull } from '../geometry/rings.js';
import { type Point, samePoint } from '../geometry/space.js';
import type { Slope } from './slope.js';

// The shapes of one raised cell, from its outline on the ground and a height for each corner.

export const topOf = (base: Point[], heights: Slope): Point[] =>
  base.map(({ x, y }, i) => ({ x, y: y - (heights[i] as number) }));

/** Below the ground there are no walls. */
const footOf = (base: Point[], heights: Slope): Point[] =>
  topOf(
    base,
    heights.map((height) => Math.min(0, height)),
  );

/** Clockwise, the bottom of an outline runs from right to left. */
const facesViewer = ([from, to]: [Point, Point]): boolean => to.x < from.x;

export function wallsOf(base: Point[], heights: Slope): Point[][] {
  const feet = edgesOf(footOf(base, heights));
  return edgesOf(topOf(base, heights)).flatMap(([a, b], i) => {
    const [footA, footB] = feet[i] as [Point, Point];
    const hasWall = facesViewer([a, b]) && (a.y < footA.y || b.y < footB.y);
    return hasWall ? [[b, a, footA, footB].map((corner) => ({ ...corner }))] : [];
  });
}

/** It is convex, so on a twisted tile it may take in a little more. */
export function blockOutline(base: Point[], heights: Slope): Point[] {
  const top = topOf(base, heights);
  const foot = footOf(base, heights);
  if (heights.some((height) => height !== heights[0])) return convexHull([...top, ...foot]);
  const feet = edgesOf(foot);
  const swept = edgesOf(top).flatMap((edge, i) => (facesViewer(edge) ? (feet[i] as Point[]) : edge));
  return edgesOf(swept).flatMap(([corner, next]) => (samePoint(corner, next) ? [] : [corner]));
}
