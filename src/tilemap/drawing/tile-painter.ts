import { type Box, EVERYWHERE } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import { shownIdAt } from '../model/animation.js';
import { ArtReach } from '../model/art-reach.js';
import type { TileLayer } from '../model/layer-types.js';
import { cellsInOrder, centreIn } from '../model/placing.js';
import type { TileMap } from '../model/types.js';
import type { LayerFrame } from './blocks.js';
import { type Painter, type PaintJob, shownOpacityOf } from './painter.js';
import { copyOnto } from './pixels.js';
import { type DrawContext, Stamps } from './stamps.js';

/** A layer of up to this many tiles, such as a roof, is cheap to paint again in each frame of a fade. */
const SMALL_LAYER = 1024;

/** A layer as it is painted. */
interface LayerStyle {
  readonly layer: TileLayer;
  readonly reach: ArtReach;
  readonly stamps: Stamps;
  opacity: number;
}

/** The parts of the world in which a layer's tiles have changed. */
export function changedAreasOf(
  map: TileMap,
  layer: TileLayer,
  reach: ArtReach,
  changes: LayerFrame['changes'],
): Box[] {
  if (!changes) return [EVERYWHERE];
  return changes
    .filter(({ grid }) => grid === layer.grid)
    .map(({ cell }) => (cell ? reach.round(centreIn(map, layer, cell)) : EVERYWHERE));
}

/** Tiled fades each tile by itself. That looks the same as fading the finished picture unless tiles overlap. */
function hasOverlaps({ layer, reach }: LayerStyle): boolean {
  const { left, top, right, bottom } = reach.box;
  const { type, tileWidth = 0, tileHeight = 0 } = layer.grid.layout ?? {};
  return type !== 'square' || right - left > tileWidth || bottom - top > tileHeight;
}

/** Paints tile layers into one picture. */
export class TilePainter implements Painter {
  readonly origin: Point;
  readonly finestScale: number;
  alpha = 1;
  readonly #map: TileMap;
  readonly #styles: readonly LayerStyle[];

  constructor(context: DrawContext, layers: readonly TileLayer[]) {
    this.origin = layers[0]?.offset ?? { x: 0, y: 0 };
    this.finestScale = context.detail;
    this.#map = context.map;
    this.#styles = layers.map((layer) => ({
      layer,
      reach: new ArtReach(context.map, layer, context.images.sizeOf),
      stamps: new Stamps(context, layer.tint.color, 'cells'),
      opacity: shownOpacityOf(layer),
    }));
  }

  /** Whether a large layer has been shown, hidden or faded. In a picture of its own, that would cost nothing. */
  get isCostlyToFade(): boolean {
    return this.#styles.some(
      ({ layer, opacity }) => layer.grid.size > SMALL_LAYER && shownOpacityOf(layer) !== opacity,
    );
  }

  catchUp(changes: LayerFrame['changes']): Box[] {
    return this.#styles.flatMap((style) => [
      ...this.#fade(style),
      ...changedAreasOf(this.#map, style.layer, style.reach, changes),
    ]);
  }

  paint(job: PaintJob): void {
    for (const style of this.#styles) if (style.opacity > 0) this.#paintLayer(style, job);
  }

  /** Returns the areas to paint again. */
  #fade(style: LayerStyle): Box[] {
    const { layer, reach } = style;
    const wanted = shownOpacityOf(layer);
    const fadesWhole = this.#styles.length === 1 && (wanted === 0 || wanted === 1 || !hasOverlaps(style));
    this.alpha = fadesWhole ? wanted : 1;
    const opacity = fadesWhole ? 1 : wanted;
    if (opacity === style.opacity) return [];
    style.opacity = opacity;
    return layer.grid.size > SMALL_LAYER
      ? [EVERYWHERE]
      : Array.from(layer.grid.values(), (centre) => reach.round(centre));
  }

  #paintLayer(
    { layer, reach, stamps, opacity }: LayerStyle,
    { block, getBitmap, clip, area, time, onAnimated }: PaintJob,
  ): void {
    const cells = cellsInOrder(this.#map, layer, reach.centresReaching(area));
    if (cells.length === 0) return;
    const detail = this.finestScale;
    const target = { bitmap: getBitmap(), clip, stride: detail / block.scale, opacity: Math.min(1, opacity) };
    for (const cell of cells) {
      const tile = layer.tileAt(cell);
      if (tile?.animation.length) onAnimated(tile, reach.round(cell));
      const stamp = tile && stamps.of(tile, shownIdAt(tile, time));
      if (!stamp) continue;
      const x = Math.round((cell.x + stamp.corner.x - block.area.left) * detail);
      const y = Math.round((cell.y + stamp.corner.y - block.area.top) * detail);
      copyOnto(target, stamp, { x, y });
    }
  }
}
