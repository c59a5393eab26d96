import type { Size, SizeOfImage, Tile, TilePicture } from './tile-types.js';

/** The id of the tile whose picture shows at some time, in milliseconds. */
export function shownIdAt({ id: ownId, animation }: Tile, time: number): number {
  if (animation.length === 0) return ownId;
  const length = animation.reduce((sum, { duration }) => sum + duration, 0);
  let left = length > 0 ? ((time % length) + length) % length : 0;
  for (const { id, duration } of animation) {
    if (left < duration || length === 0) return id;
    left -= duration;
  }
  return ownId;
}

/** One frame of a tile. Whatever its own size, it is drawn at the `size` of the tile. */
export interface TileFrame {
  readonly picture: TilePicture;
  readonly size: Size;
}

export function frameOf(tile: Tile, shownId: number, sizeOf?: SizeOfImage): TileFrame | undefined {
  const own = sizeOf ? tile.tileset?.pictureOf(tile.id, sizeOf) : tile.picture;
  const picture = shownId === tile.id ? own : tile.tileset?.pictureOf(shownId, sizeOf);
  return picture && { picture, size: (own ?? picture).frame };
}
