import { show } from '../../errors.js';
import { inverse, type Matrix, transformRect } from '../../geometry/matrix.js';
import { boxOf, middleOf } from '../../geometry/polygon.js';
import type { Point, Rect } from '../../geometry/space.js';
import type { MapLayer, ObjectLayer, TileLayer } from '../model/layer-types.js';
import type { JournalReader } from '../model/live-map.js';
import type { Atlas } from './atlas.js';
import type { LayerView } from './blocks.js';
import type { DrawContext } from './draw-context.js';
import { ImagePainter } from './image-painter.js';
import { MapFloors } from './map-floors.js';
import { mergeableRuns } from './merged-layers.js';
import { PaintedLayer } from './painted-layer.js';
import type { Painter } from './painter.js';
import { SpriteLayer } from './sprite-layer.js';
import { objectSprites, type SpriteSource, tileSprites } from './sprite-sources.js';
import type { SpriteGroup, Stage } from './stage.js';
import { TilePainter } from './tile-painter.js';

/** What the views of one drawing share. */
export interface ViewParts<Frame> {
  readonly context: DrawContext;
  readonly stage: Stage<Frame>;
  readonly atlas: Atlas<Frame>;
  readonly groups: ReadonlyMap<MapLayer, SpriteGroup<Frame>>;
  readonly piecesIn: string | readonly string[] | undefined;
}

const NO_PARALLAX: Point = { x: 1, y: 1 };

/** Art that is shrunk to under this many pixels is too small to hide a piece behind, and too many for a sprite each. */
const LEAST_SORTED_ART = 6;

interface DrawnLayer {
  readonly layer: MapLayer;
  readonly view: LayerView;
  /** By the zoom. Default: always. */
  readonly isShown?: (pixelsPerUnit: number) => boolean;
  /** Of one that shows several layers. */
  readonly merged?: { readonly layers: readonly TileLayer[]; readonly painter: TilePainter };
}

/** Keeps on a stage the art of a map that one camera sees. */
export class MapView<Frame> {
  readonly #parts: ViewParts<Frame>;
  readonly #floors: MapFloors;
  readonly #readChanges: JournalReader;
  readonly #readTints: JournalReader;
  #layers: DrawnLayer[];

  constructor(parts: ViewParts<Frame>) {
    const { map } = parts.context;
    this.#parts = parts;
    this.#readChanges = map.live.reader();
    this.#readTints = map.live.tintReader();
    this.#floors = new MapFloors(map, parts.piecesIn);
    this.#layers = [
      ...mergeableRuns(map.allLayers, this.#floors.piecesLayers).map((layers) => this.#drawMerged(layers)),
      ...map.allLayers.flatMap((layer) => this.#drawAlone(layer)),
    ];
  }

  get spriteCount(): number {
    return this.#layers.reduce((sum, { view }) => sum + view.spriteCount, 0);
  }

  update(toPixels: Matrix, viewport: Rect, time: number): void {
    const rect = transformRect(inverse(toPixels), viewport);
    const area = rect.width * rect.height;
    if (!Number.isFinite(rect.x + rect.y + area) || area <= 0) return;
    const { parallaxOrigin } = this.#parts.context.map;
    this.#layers = this.#layers.flatMap((drawn) => this.#partIfNeeded(drawn));
    const [edits, tints] = [this.#readChanges(), this.#readTints()];
    const changes = edits && tints && edits.concat(tints);
    const hasNewOrder = this.#floors.follow(edits);
    const pixelsPerUnit = Math.max(Math.hypot(toPixels.a, toPixels.b), Math.hypot(toPixels.c, toPixels.d));
    const middle = middleOf(rect);
    for (const { layer, view, isShown } of this.#layers) {
      // The pieces' own layer has to move as they do.
      const parallax = this.#hasPieces(layer) ? NO_PARALLAX : layer.parallax;
      const shift = {
        x: (1 - parallax.x) * (middle.x - parallaxOrigin.x),
        y: (1 - parallax.y) * (middle.y - parallaxOrigin.y),
      };
      const seen = boxOf({ ...rect, x: rect.x - shift.x, y: rect.y - shift.y });
      const frame = {
        view: seen,
        pixelsPerUnit,
        time,
        changes,
        hasNewOrder,
        isShown: isShown?.(pixelsPerUnit) ?? true,
      };
      this.#groupOf(layer).finish(shift, view.update(frame));
    }
    // One chunk a frame keeps ahead of any usual scroll, and makes no frame slow.
    for (const { view } of this.#layers) if (view.prepare?.()) break;
  }

  destroy(): void {
    for (const { view } of this.#layers) view.destroy();
  }

  #hasPieces(layer: MapLayer): boolean {
    return this.#floors.piecesLayers.includes(layer);
  }

  #groupOf(layer: MapLayer): SpriteGroup<Frame> {
    return this.#parts.groups.get(layer) as SpriteGroup<Frame>;
  }

  #painted(layer: MapLayer, painter: Painter): DrawnLayer {
    return { layer, view: new PaintedLayer(painter, this.#parts.stage, this.#groupOf(layer)) };
  }

  #sprites(layer: MapLayer, source: SpriteSource): DrawnLayer {
    const { stage, atlas } = this.#parts;
    return { layer, view: new SpriteLayer(layer, source, { stage, atlas, group: this.#groupOf(layer) }) };
  }

  #drawMerged(layers: readonly TileLayer[]): DrawnLayer {
    const painter = new TilePainter(this.#parts.context, layers);
    const drawn = this.#painted(layers[0] as TileLayer, painter);
    return layers.length > 1 ? { ...drawn, merged: { layers, painter } } : drawn;
  }

  /** A tile layer without pieces is painted with its neighbours instead. */
  #drawAlone(layer: MapLayer): DrawnLayer | DrawnLayer[] {
    if (layer.kind === 'image') return this.#painted(layer, new ImagePainter(this.#parts.context, layer));
    if (layer.kind === 'objects') return this.#drawObjects(layer);
    return this.#hasPieces(layer) ? this.#drawAmongPieces(layer) : [];
  }

  #drawObjects(layer: ObjectLayer): DrawnLayer {
    const { context } = this.#parts;
    if (layer.objects.some(({ shape, visible }) => shape === 'text' && visible))
      context.warn(
        `The text in layer ${show(layer.name)} is not drawn. Make a text object from each object's \`text\`.`,
      );
    return this.#sprites(
      layer,
      objectSprites(context, layer, this.#hasPieces(layer) ? this.#floors : undefined),
    );
  }

  /** From near, art has sprites, and plain colours lie flat under the pieces. From far, all of it lies flat. */
  #drawAmongPieces(layer: TileLayer): DrawnLayer[] {
    const { context } = this.#parts;
    const { reach } = context.artOf(layer);
    function isFar(pixelsPerUnit: number): boolean {
      const { left, top, right, bottom } = reach.box;
      return pixelsPerUnit < 0.5 && Math.max(right - left, bottom - top) * pixelsPerUnit < LEAST_SORTED_ART;
    }
    const isNear = (pixelsPerUnit: number) => !isFar(pixelsPerUnit);
    return [
      { ...this.#sprites(layer, tileSprites(context, layer, this.#floors)), isShown: isNear },
      {
        ...this.#painted(layer, new TilePainter(context, [layer], { skipsArt: true })),
        isShown: (zoom) => reach.hasColors && isNear(zoom),
      },
      { ...this.#painted(layer, new TilePainter(context, [layer])), isShown: isFar },
    ];
  }

  /** Merged layers part for good when the game puts something between them, or when that costs less. */
  #partIfNeeded(drawn: DrawnLayer): DrawnLayer[] {
    if (!drawn.merged) return [drawn];
    const { layers, painter } = drawn.merged;
    const othersBefore = (layer: MapLayer) =>
      this.#groupOf(layer).place() - this.#parts.context.map.allLayers.indexOf(layer);
    const isUnbroken = othersBefore(drawn.layer) === othersBefore(layers.at(-1) as TileLayer);
    if (isUnbroken && !painter.isBetterApart) return [drawn];
    drawn.view.destroy();
    return layers.map((layer) => this.#drawMerged([layer]));
  }
}
