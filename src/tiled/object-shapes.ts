import { chain, transformPoint, translation } from '../geometry/matrix.js';
import { cornersOfRect } from '../geometry/polygon.js';
import { copyPoint, type Point } from '../geometry/space.js';
import { turnBy } from '../tilemap/model/placing.js';
import type { ObjectShape, TileCollision } from '../tilemap/model/tile-types.js';
import { Fields } from './fields.js';
import { readProperties } from './properties.js';

const SHAPES = ['polygon', 'polyline', 'text', 'point', 'ellipse', 'capsule'] as const;
const CURVE_POINTS = 32;

export const shapeOf = (fields: Fields | undefined): ObjectShape | undefined =>
  SHAPES.find((shape) => fields?.raw[shape]);

/** A box whose corners are quarters of an ellipse. */
function roundedBox(width: number, height: number, radius: Point): Point[] {
  return Array.from({ length: CURVE_POINTS }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.5)) / CURVE_POINTS;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return {
      x: (cos > 0 ? width - radius.x : radius.x) + radius.x * cos,
      y: (sin > 0 ? height - radius.y : radius.y) + radius.y * sin,
    };
  });
}

/** From the object's anchor, before it is turned. */
export function localOutline(fields: Fields, shape: ObjectShape): Point[] {
  const [width, height] = [fields.number('width', 0), fields.number('height', 0)];
  const radius = Math.min(width, height) / 2;
  if (shape === 'point') return [{ x: 0, y: 0 }];
  if (shape === 'ellipse') return roundedBox(width, height, { x: width / 2, y: height / 2 });
  if (shape === 'capsule') return roundedBox(width, height, { x: radius, y: radius });
  if (shape !== 'polygon' && shape !== 'polyline') return cornersOfRect({ x: 0, y: 0, width, height });
  return fields.list(shape).map((item) => {
    const point = new Fields(item, `${fields.where}, a point`);
    return { x: point.number('x'), y: point.number('y') };
  });
}

export function readCollision(fields: Fields, file: string | undefined): TileCollision {
  const shape = shapeOf(fields) ?? 'rectangle';
  const place = chain(
    translation(fields.number('x', 0), fields.number('y', 0)),
    turnBy(fields.number('rotation', 0)),
  );
  const outline = localOutline(fields, shape).map((point) =>
    Object.freeze(copyPoint(transformPoint(place, point))),
  );
  if (!outline.every(({ x, y }) => Number.isFinite(x + y))) fields.fail('its coordinates are too large');
  return Object.freeze({
    name: fields.text('name'),
    type: fields.type(),
    shape,
    outline: Object.freeze(outline),
    properties: readProperties(fields, file),
  });
}
