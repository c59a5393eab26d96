import { refuse } from '../errors.js';
import { checkPoint, type Point } from './space.js';

/** The nearest of eight directions in the world, y down. */
export type Facing = 'right' | 'down-right' | 'down' | 'down-left' | 'left' | 'up-left' | 'up' | 'up-right';

const FACINGS: readonly Facing[] = [
  'right',
  'down-right',
  'down',
  'down-left',
  'left',
  'up-left',
  'up',
  'up-right',
];

/** Each of the four slanted ones is wide, so that the steps of a flat isometric grid count as slanted. */
export function facingOf({ x, y }: Point): Facing {
  const signOf = (part: number, other: number) =>
    Math.abs(part) > 0.25 * Math.abs(other) ? Math.sign(part) : 0;
  const eighths = Math.round(Math.atan2(signOf(y, x), signOf(x, y)) / (Math.PI / 4));
  return FACINGS.at(eighths) as Facing;
}

export function unitOf({ x, y }: Point): Point {
  const length = Math.hypot(x, y) || 1;
  return { x: x / length + 0, y: y / length + 0 };
}

/** A caller's direction, of length 1. */
export function readDirection(direction: Point | Facing): Point {
  if (typeof direction === 'string') {
    const angle = (FACINGS.indexOf(direction) * Math.PI) / 4;
    if (angle < 0) refuse('direction', direction, `{ x, y }, or one of ${FACINGS.join(', ')}`);
    return unitOf({ x: Math.round(Math.cos(angle)), y: Math.round(Math.sin(angle)) });
  }
  const { x, y } = checkPoint('direction', direction);
  return x || y
    ? unitOf({ x, y })
    : refuse('direction', direction, 'one with a length, such as { x: 0, y: -1 } for up');
}
