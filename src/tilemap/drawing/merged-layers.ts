import { type Point, samePoint } from '../../geometry/space.js';
import type { MapLayer, TileLayer } from '../model/layer-types.js';

// Tile layers that lie right on each other are painted into one picture. That takes a fraction of the
// memory, of the uploads and of the GPU's time.

/** Object layers that only mark places have no art, and so keep no layers apart. */
const hasArt = (layer: MapLayer): boolean =>
  layer.kind !== 'objects' || layer.objects.some(({ tile }) => tile);

const NO_PARALLAX: Point = { x: 1, y: 1 };

/** The pieces' own layer has to move as they do. */
export const parallaxOf = (layer: MapLayer, piecesLayers: readonly MapLayer[]): Point =>
  piecesLayers.includes(layer) ? NO_PARALLAX : layer.parallax;

function canShare(first: TileLayer, next: TileLayer, piecesLayers: readonly MapLayer[]): boolean {
  const isOnSamePixels =
    Number.isInteger(next.offset.x - first.offset.x) && Number.isInteger(next.offset.y - first.offset.y);
  return (
    first.blendMode === 'normal' &&
    next.blendMode === 'normal' &&
    samePoint(first.parallax, parallaxOf(next, piecesLayers)) &&
    isOnSamePixels
  );
}

/** The tile layers, in runs that can share a picture. A pieces' layer ends its run, since later layers are over the pieces. */
export function mergeableRuns(layers: readonly MapLayer[], piecesLayers: readonly MapLayer[]): TileLayer[][] {
  const runs: TileLayer[][] = [];
  let open: TileLayer[] = [];
  for (const layer of layers) {
    if (layer.kind !== 'tiles') {
      if (hasArt(layer)) open = [];
    } else if (open[0] && canShare(open[0], layer, piecesLayers)) open.push(layer);
    else {
      open = [layer];
      runs.push(open);
    }
    if (piecesLayers.includes(layer)) open = [];
  }
  return runs;
}
