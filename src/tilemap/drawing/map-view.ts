import { show } from '../../errors.js';
import { inverse, type Matrix, transformRect } from '../../geometry/matrix.js';
import { boxOf, middleOf } from '../../geometry/polygon.js';
import type { Point, Rect } from '../../geometry/space.js';
import type { MapLayer, TileLayer } from '../model/layer-types.js';
import type { TileMap } from '../model/types.js';
import { Atlas } from './atlas.js';
import type { LayerFrame, LayerView } from './blocks.js';
import { closeSeams } from './canvas-sheets.js';
import { ImagePainter } from './image-painter.js';
import type { MapImageOptions, MapImages } from './images.js';
import { MapFloors } from './map-floors.js';
import { mergeableRuns } from './merged-layers.js';
import { PaintedLayer } from './painted-layer.js';
import { SpriteLayer } from './sprite-layer.js';
import { objectSprites, tileSprites } from './sprite-sources.js';
import type { SpriteGroup, Stage } from './stage.js';
import { type DrawContext, detailOf } from './stamps.js';
import { TilePainter } from './tile-painter.js';

/** What `phaserMap` and `pixiMap` both take. */
export interface MapViewOptions extends MapImageOptions {
  /**
   * The name of the layer in which pieces stand. They are sorted among its tiles or objects by their feet,
   * over earlier layers and under later ones. Default: over all layers.
   * With `Floors`, give a layer for each floor, from the bottom up.
   */
  piecesIn?: string | readonly string[];
  /** Whether art is smoothed when it is scaled. Default false, as for pixel art. */
  smooth?: boolean;
}

/** A map that is being drawn. */
export interface DrawnMap {
  /** The number of sprites that it shows now. One sprite shows many tiles, except in the pieces' layer. */
  readonly spriteCount: number;
  /** What it has had to leave out of the picture so far, and why. Each is also logged once. */
  readonly warnings: readonly string[];
  /** Removes its sprites and its textures. */
  destroy(): void;
}

/** For a map whose scene or app ended while it was loading. */
export const nothingDrawn = (): DrawnMap => ({ spriteCount: 0, warnings: [], destroy() {} });

const NO_PARALLAX: Point = { x: 1, y: 1 };

interface DrawnLayer<Frame> {
  readonly parallax: Point;
  readonly group: SpriteGroup<Frame>;
  readonly view: LayerView;
  /** Of one that shows several layers. */
  readonly merged?: { readonly layers: readonly TileLayer[]; readonly painter: TilePainter };
}

/** Keeps on a stage the art of a map that is in view. It knows no engine. */
export class MapView<Frame> {
  readonly #context: DrawContext;
  readonly #stage: Stage<Frame>;
  readonly #atlas: Atlas<Frame>;
  readonly #floors: MapFloors;
  /** One for each layer, used or not, so that all are there when the game tells a camera what to ignore. */
  readonly #groups: Map<MapLayer, SpriteGroup<Frame>>;
  #layers: DrawnLayer<Frame>[];
  readonly #readChanges: () => LayerFrame['changes'];
  readonly #warnings = new Set<string>();
  readonly #openSeams: (() => void) | undefined;

  constructor(
    map: TileMap,
    images: MapImages,
    { piecesIn, smooth = false }: MapViewOptions,
    stage: Stage<Frame>,
  ) {
    this.#context = { map, images, smooth, detail: detailOf(map), warn: (message) => this.#warn(message) };
    this.#stage = stage;
    this.#openSeams = stage.context && closeSeams(stage.context);
    this.#atlas = new Atlas(this.#stage);
    this.#readChanges = map.live.reader();
    this.#floors = new MapFloors(map, piecesIn);
    const { piecesLayers } = this.#floors;
    this.#groups = new Map(map.allLayers.map((layer) => [layer, this.#addGroup(layer)]));
    this.#layers = [
      ...mergeableRuns(map.allLayers, piecesLayers).map((layers) => this.#drawMerged(layers)),
      ...map.allLayers.flatMap((layer) => this.#drawAlone(layer, piecesLayers.includes(layer)) ?? []),
    ];
  }

  /** What the game gets. */
  handle(destroy: () => void): DrawnMap {
    const layers = () => this.#layers;
    const warnings = this.#warnings;
    return {
      get spriteCount() {
        return layers().reduce((sum, { view }) => sum + view.spriteCount, 0);
      },
      get warnings() {
        return [...warnings];
      },
      destroy,
    };
  }

  /** `toPixels` leads from the world to those of the canvas, and `viewport` is a part of that. */
  update(toPixels: Matrix, viewport: Rect, time: number): void {
    const rect = transformRect(inverse(toPixels), viewport);
    if (
      !Number.isFinite(rect.x + rect.y) ||
      !(rect.width * rect.height > 0 && rect.width * rect.height < Infinity)
    )
      return;
    const { map } = this.#context;
    map.live.followLayout();
    this.#layers = this.#layers.flatMap((drawn) => this.#partIfNeeded(drawn));
    const changes = this.#readChanges();
    const hasNewOrder = this.#floors.follow(changes);
    const pixelsPerUnit = Math.max(Math.hypot(toPixels.a, toPixels.b), Math.hypot(toPixels.c, toPixels.d));
    const middle = middleOf(rect);
    for (const { parallax, group, view } of this.#layers) {
      const shift = {
        x: (1 - parallax.x) * (middle.x - map.parallaxOrigin.x),
        y: (1 - parallax.y) * (middle.y - map.parallaxOrigin.y),
      };
      const seen = boxOf({ ...rect, x: rect.x - shift.x, y: rect.y - shift.y });
      group.finish(shift, view.update({ view: seen, pixelsPerUnit, time, changes, hasNewOrder }));
    }
    // One chunk a frame keeps ahead of any usual scroll, and makes no frame slow.
    for (const { view } of this.#layers) if (view.prepare?.()) break;
    this.#atlas.flush();
  }

  destroy(): void {
    for (const { view } of this.#layers) view.destroy();
    for (const group of this.#groups.values()) group.destroy();
    this.#atlas.destroy();
    this.#openSeams?.();
  }

  #addGroup(layer: MapLayer): SpriteGroup<Frame> {
    const { name, kind, blendMode } = layer;
    const canBlend = this.#stage.hasBlendMode(blendMode);
    if (!canBlend)
      this.#warn(
        `Layer ${show(name)} is drawn without its blend mode "${blendMode}", which this renderer lacks.`,
      );
    const isSorted = this.#floors.piecesLayers.includes(layer) && kind !== 'image';
    return this.#stage.addGroup(
      isSorted ? undefined : this.#floors.depthOf(layer),
      canBlend ? blendMode : 'normal',
    );
  }

  #groupOf(layer: MapLayer | undefined): SpriteGroup<Frame> {
    return this.#groups.get(layer as MapLayer) as SpriteGroup<Frame>;
  }

  #drawMerged(layers: readonly TileLayer[]): DrawnLayer<Frame> {
    const painter = new TilePainter(this.#context, layers);
    const group = this.#groupOf(layers[0]);
    const drawn = {
      parallax: layers[0]?.parallax ?? NO_PARALLAX,
      group,
      view: new PaintedLayer(painter, this.#stage, group),
    };
    return layers.length > 1 ? { ...drawn, merged: { layers, painter } } : drawn;
  }

  /** A tile layer without pieces is painted with its neighbours instead. */
  #drawAlone(layer: MapLayer, hasPieces: boolean): DrawnLayer<Frame> | undefined {
    const context = this.#context;
    const group = this.#groupOf(layer);
    // The pieces' own layer has to move as they do.
    const parallax = hasPieces ? NO_PARALLAX : layer.parallax;
    if (layer.kind === 'image')
      return {
        parallax,
        group,
        view: new PaintedLayer(new ImagePainter(context, layer), this.#stage, group),
      };
    if (layer.kind === 'tiles' && !hasPieces) return undefined;
    if (layer.kind === 'objects' && layer.objects.some(({ shape, visible }) => shape === 'text' && visible))
      this.#warn(
        `The text in layer ${show(layer.name)} is not drawn. Make a text object from each object's \`text\`.`,
      );
    const source =
      layer.kind === 'tiles'
        ? tileSprites(context, layer, this.#floors)
        : objectSprites(context, layer, hasPieces ? this.#floors : undefined);
    return { parallax, group, view: new SpriteLayer(layer, source, this.#atlas, group) };
  }

  /** Merged layers part for good when the game puts something between them, or fades a large one. */
  #partIfNeeded(drawn: DrawnLayer<Frame>): DrawnLayer<Frame>[] {
    if (!drawn.merged) return [drawn];
    const { layers, painter } = drawn.merged;
    const othersBefore = (layer: TileLayer | undefined) =>
      this.#groupOf(layer).place() - this.#context.map.allLayers.indexOf(layer as TileLayer);
    if (othersBefore(layers[0]) === othersBefore(layers.at(-1)) && !painter.isCostlyToFade) return [drawn];
    drawn.view.destroy();
    return layers.map((layer) => this.#drawMerged([layer]));
  }

  #warn(message: string): void {
    if (!this.#warnings.has(message)) console.warn(`grid-bimap: ${message}`);
    this.#warnings.add(message);
  }
}
