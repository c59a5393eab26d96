import { show } from '../../errors.js';
import { inverse, type Matrix, transformRect } from '../../geometry/matrix.js';
import { boxOf, middleOf } from '../../geometry/polygon.js';
import type { Rect } from '../../geometry/space.js';
import type { MapLayer, ObjectLayer, TileLayer } from '../model/layer-types.js';
import type { JournalReader } from '../model/live-map.js';
import type { Atlas } from './atlas.js';
import type { LayerView } from './blocks.js';
import type { DrawContext } from './draw-context.js';
import { ImagePainter } from './image-painter.js';
import { MapFloors } from './map-floors.js';
import { mergeableRuns, parallaxOf } from './merged-layers.js';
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

interface DrawnLayer {
  /** The one in whose group it is drawn. */
  readonly layer: MapLayer;
  readonly view: LayerView;
  /** Of a picture of tile layers. */
  readonly painted?: { readonly layers: readonly TileLayer[]; readonly painter: TilePainter };
}

/** Keeps on a stage the art of a map that one camera sees. */
export class MapView<Frame> {
  readonly #parts: ViewParts<Frame>;
  readonly #floors: MapFloors;
  readonly #readChanges: JournalReader;
  readonly #readTints: JournalReader;
  /** The pictures come first, since they decide whether a pieces' layer needs its sprites. */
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
    const flatLayers: MapLayer[] = [];
    for (const { layer, view, painted } of this.#layers) {
      const parallax = parallaxOf(layer, this.#floors.piecesLayers);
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
        isFlat: flatLayers.includes(layer),
      };
      this.#groupOf(layer).finish(shift, view.update(frame));
      if (view.isFlat && painted) flatLayers.push(...painted.layers);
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

  #sprites<Item>(layer: MapLayer, source: SpriteSource<Item>): DrawnLayer {
    const { stage, atlas } = this.#parts;
    return { layer, view: new SpriteLayer(layer, source, { stage, atlas, group: this.#groupOf(layer) }) };
  }

  #drawMerged(layers: readonly TileLayer[]): DrawnLayer {
    const painter = new TilePainter(this.#parts.context, layers, this.#floors.piecesLayers);
    return { ...this.#painted(layers[0] as TileLayer, painter), painted: { layers, painter } };
  }

  /** All that is not in a picture of tile layers. */
  #drawAlone(layer: MapLayer): DrawnLayer | DrawnLayer[] {
    if (layer.kind === 'image') return this.#painted(layer, new ImagePainter(this.#parts.context, layer));
    if (layer.kind === 'objects') return this.#drawObjects(layer);
    return this.#hasPieces(layer)
      ? this.#sprites(layer, tileSprites(this.#parts.context, layer, this.#floors))
      : [];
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

  /** Merged layers part for good when the game puts something between them, or when that costs less. A pieces' layer goes first. */
  #partIfNeeded(drawn: DrawnLayer): DrawnLayer[] {
    if (!drawn.painted || drawn.painted.layers.length === 1) return [drawn];
    const { layers, painter } = drawn.painted;
    const othersBefore = (layer: MapLayer) =>
      this.#groupOf(layer).place() - this.#parts.context.map.allLayers.indexOf(layer);
    const last = layers.at(-1) as TileLayer;
    // The game's own objects may be over the flat art of a pieces' layer, as pieces are.
    const top =
      this.#hasPieces(last) && !this.#parts.context.artOf(last).reach.hasColors ? layers.at(-2) : last;
    if (othersBefore(drawn.layer) === othersBefore(top as TileLayer) && !painter.isBetterApart)
      return [drawn];
    drawn.view.destroy();
    const parts = this.#hasPieces(last) ? [layers.slice(0, -1), [last]] : layers.map((layer) => [layer]);
    return parts.flatMap((part) => this.#partIfNeeded(this.#drawMerged(part)));
  }
}
