import type { Box } from '../../geometry/polygon.js';
import type { Rect } from '../../geometry/space.js';
import { RectIndex } from '../../storage/rect-index.js';
import type { MapObject, ObjectLayer } from './layer-types.js';

/** A layer's objects that have art, from the back to the front. */
interface Drawn {
  readonly objects: readonly MapObject[];
  readonly index: RectIndex;
}

const drawnByLayer = new WeakMap<ObjectLayer, Drawn>();

/** The object's art lies within this, however it is turned and aligned. */
export function reachOf({ foot, width, height }: MapObject): Rect {
  const reach = 2 * (Math.abs(width) + Math.abs(height));
  return { x: foot.x - reach, y: foot.y - reach, width: 2 * reach, height: 2 * reach };
}

function sortAndIndex(layer: ObjectLayer): Drawn {
  const objects = layer.objects.filter(({ tile }) => tile);
  if (layer.drawOrder === 'topdown') objects.sort((a, b) => a.position.y - b.position.y);
  return { objects, index: new RectIndex(objects.map(reachOf)) };
}

/** The objects that have art, hidden or not, in the order of drawing: all, or those that may reach into a view. */
export function drawnObjectsOf(layer: ObjectLayer, view?: Box): MapObject[] {
  const drawn = drawnByLayer.get(layer) ?? sortAndIndex(layer);
  drawnByLayer.set(layer, drawn);
  const places = view ? drawn.index.within(view).sort((a, b) => a - b) : [...drawn.objects.keys()];
  return places.map((place) => drawn.objects[place] as MapObject);
}
