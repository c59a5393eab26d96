import type { Layout } from '../../geometry/layout.js';
import { type Box, EVERYWHERE } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/space.js';
import type { MapLayer, TileLayer } from '../model/layer-types.js';
import { centreIn } from '../model/placing.js';
import type { TileMap } from '../model/types.js';
import type { LayerFrame } from './blocks.js';
import type { DrawContext, LayerArt } from './draw-context.js';
import { type LayerStyle, paintLayer } from './layer-paint.js';
import { type Painter, type PaintJob, shownOpacityOf } from './painter.js';

/** A layer of up to this many tiles, such as a roof, is cheap to paint again in each frame of a fade. */
const SMALL_LAYER = 1024;
/** How many times finer than art an outline may be painted. */
const FINEST_OUTLINES = 1024;
/** Art that is shrunk to under this many pixels is too small to hide a piece behind, and too many for a sprite each. */
const LEAST_SORTED_ART = 6;

/** The parts of the world in which a layer's cells have changed. */
function changedAreasOf(map: TileMap, { layer, reach }: LayerArt, changes: LayerFrame['changes']): Box[] {
  if (!changes) return [EVERYWHERE];
  return changes
    .filter(({ grid }) => grid === layer.grid)
    .map(({ cell }) => (cell ? reach.round(centreIn(map, layer, cell)) : EVERYWHERE));
}

/** Such outlines stay sharp at any zoom. */
const isOnWholeUnits = ({ type, tileWidth, tileHeight, origin, gap = 0 }: Layout): boolean =>
  type === 'square' && [tileWidth, tileHeight, origin.x, origin.y, gap].every(Number.isInteger);

/** Paints tile layers into one picture. */
export class TilePainter implements Painter {
  readonly origin: Point;
  alpha = 1;
  readonly #context: DrawContext;
  readonly #styles: readonly LayerStyle[];

  constructor(context: DrawContext, layers: readonly TileLayer[], piecesLayers: readonly MapLayer[]) {
    this.origin = layers[0]?.offset ?? { x: 0, y: 0 };
    this.#context = context;
    this.#styles = layers.map((layer) => ({
      ...context.artOf(layer),
      opacity: shownOpacityOf(layer),
      hasPieces: piecesLayers.includes(layer),
    }));
  }

  /** Art has only so many pixels, but an outline is painted as finely as the screen shows it. */
  get finestScale(): number {
    return this.#context.detail * (this.#styles.some(hasFineOutlines) ? FINEST_OUTLINES : 1);
  }

  isFlatAt(pixelsPerUnit: number): boolean {
    const box = this.#styles.find(({ hasPieces }) => hasPieces)?.reach.box;
    if (!box || pixelsPerUnit >= 0.5) return false;
    return Math.max(box.right - box.left, box.bottom - box.top) * pixelsPerUnit < LEAST_SORTED_ART;
  }

  /**
   * Whether its layers would cost less in pictures of their own: if a large one, or the pieces', has been shown, hidden or faded,
   * or if one has art that would be painted at the fine scale of another's outlines.
   */
  get isBetterApart(): boolean {
    const isFading = ({ layer, opacity, hasPieces }: LayerStyle) =>
      (hasPieces || layer.grid.size > SMALL_LAYER) && shownOpacityOf(layer) !== opacity;
    const isCoarse = (style: LayerStyle) => style.reach.hasArt && !hasFineOutlines(style);
    return this.#styles.some(isFading) || (this.#styles.some(hasFineOutlines) && this.#styles.some(isCoarse));
  }

  catchUp(changes: LayerFrame['changes']): Box[] {
    return this.#styles.flatMap((style) => [
      ...this.#fade(style),
      ...changedAreasOf(this.#context.map, style, changes),
    ]);
  }

  paint(job: PaintJob): number {
    let count = 0;
    for (const style of this.#styles) if (style.opacity > 0) count += paintLayer(this.#context, style, job);
    return count;
  }

  /**
   * Returns the areas to paint again. Tiled fades each tile by itself, which looks the same as fading the
   * finished picture unless tiles overlap.
   */
  #fade(style: LayerStyle): Box[] {
    const { layer, reach } = style;
    const wanted = shownOpacityOf(layer);
    const fadesWhole = this.#styles.length === 1 && (wanted === 0 || wanted === 1 || !reach.hasOverlaps);
    this.alpha = fadesWhole ? wanted : 1;
    const opacity = fadesWhole ? 1 : wanted;
    if (opacity === style.opacity) return [];
    style.opacity = opacity;
    return layer.grid.size > SMALL_LAYER
      ? [EVERYWHERE]
      : Array.from(layer.grid.values(), (centre) => reach.round(centre));
  }
}

const hasFineOutlines = ({ layer, cells, reach }: LayerArt): boolean =>
  reach.hasColors && (cells.hasPlacedCells || !isOnWholeUnits(layer.grid.layout as Layout));
