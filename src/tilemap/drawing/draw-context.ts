import { ArtReach } from '../model/art-reach.js';
import type { TileLayer } from '../model/layer-types.js';
import type { LayerCells } from '../model/live-map.js';
import type { TileMap } from '../model/types.js';
import type { MapImages } from './images.js';
import { type StampContext, Stamps } from './stamps.js';

/** A tile layer with all that has been worked out about its art. */
export interface LayerArt {
  readonly layer: TileLayer;
  readonly cells: LayerCells;
  readonly reach: ArtReach;
  readonly stamps: Stamps;
}

const MOST_DETAIL = 8;

function detailOf({ tilesets, tileWidth }: TileMap, { textures }: MapImages): number {
  const shrinkings = tilesets.map((tileset) =>
    tileset.renderSize === 'grid' ? (tileset.tileWidth ?? 0) / tileWidth : 1,
  );
  const resolutions = Array.from(textures?.values() ?? [], ({ resolution }) => Math.ceil(resolution));
  return Math.min(
    MOST_DETAIL,
    Math.max(2 ** Math.ceil(Math.log2(Math.max(1, ...shrinkings))), ...resolutions),
  );
}

/** What every view of a drawing works from. It holds for as long as the map keeps its layout. */
export class DrawContext implements StampContext {
  readonly map: TileMap;
  readonly images: MapImages;
  readonly smooth: boolean;
  readonly detail: number;
  readonly warn: (message: string) => void;
  readonly #art = new Map<TileLayer, LayerArt>();

  constructor({ map, images, smooth, warn }: Omit<StampContext, 'detail'>) {
    this.map = map;
    this.images = images;
    this.smooth = smooth;
    this.warn = warn;
    this.detail = detailOf(map, images);
  }

  artOf(layer: TileLayer): LayerArt {
    const art = this.#art.get(layer) ?? {
      layer,
      cells: this.map.live.tilesOf(layer),
      reach: new ArtReach(this.map, layer, this.images.sizeOf),
      stamps: new Stamps(this, layer.tint.color, 'cells'),
    };
    this.#art.set(layer, art);
    return art;
  }
}
