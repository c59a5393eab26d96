import { samePoint } from '../../geometry/space.js';
import type { MapLayer, TileLayer } from '../model/layer-types.js';

// Tile layers that lie right on each other are painted into one picture. That takes a fraction of the
// memory, of the uploads and of the GPU's time.

/** Object layers that only mark places have no art, and so keep no layers apart. */
const hasArt = (layer: MapLayer): boolean =>
  layer.kind !== 'objects' || layer.objects.some(({ tile }) => tile);

function canShare(first: TileLayer, next: TileLayer): boolean {
  const isOnSamePixels =
    Number.isInteger(next.offset.x - first.offset.x) && Number.isInteger(next.offset.y - first.offset.y);
  return (
    first.blendMode === 'normal' &&
    next.blendMode === 'normal' &&
    samePoint(first.parallax, next.parallax) &&
    isOnSamePixels
  );
}

/** The tile layers, in runs that can share a picture. The pieces' layers are in none. */
export function mergeableRuns(layers: readonly MapLayer[], piecesLayers: readonly MapLayer[]): TileLayer[][] {
  const runs: TileLayer[][] = [];
  let open: TileLayer[] = [];
  for (const layer of layers) {
    const hasPieces = piecesLayers.includes(layer);
    if (hasPieces || layer.kind !== 'tiles') {
      if (hasPieces || hasArt(layer)) open = [];
    } else if (open[0] && canShare(open[0], layer)) open.push(layer);
    else {
      open = [layer];
      runs.push(open);
    }
  }
  return runs;
}
