import { checkOptionalFunction, show } from '../../errors.js';
import type { Layout } from '../../geometry/layout.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/space.js';
import { checkMap } from '../model/check-map.js';
import type { MapLayer } from '../model/layer-types.js';
import type { TileMap } from '../model/types.js';
import { Atlas } from './atlas.js';
import { closeSeams } from './canvas-sheets.js';
import { DrawContext } from './draw-context.js';
import type { MapImageOptions, MapImages, TextureImage } from './images.js';
import { MapFloors, piecesLayersOf } from './map-floors.js';
import { MapView, type ViewParts } from './map-view.js';
import type { SpriteGroup, Stage } from './stage.js';

/** What `phaserMap` and `pixiMap` both take. */
export interface MapViewOptions<Sprite = unknown> extends MapImageOptions {
  /**
   * The name of the layer in which pieces stand. They are sorted among its tiles or objects by their feet,
   * over earlier layers and under later ones. Default: over all layers.
   * With `Floors`, give a layer for each floor, from the bottom up.
   */
  piecesIn?: string | readonly string[];
  /** Whether art is smoothed when it is scaled. Default false, as for pixel art. */
  smooth?: boolean;
  /** Is called once with each sprite that the map makes, so that you can light, filter or mask it. Sprites are used again for other tiles. */
  onSprite?(sprite: Sprite): unknown;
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

export function checkDrawing(map: TileMap, { piecesIn, onSprite }: MapViewOptions<never>): void {
  piecesLayersOf(checkMap(map), piecesIn);
  checkOptionalFunction('onSprite', onSprite, '(sprite) => sprite.setLighting(true)');
}

/** A map on a stage, with a view for each camera that shows it. It knows no engine. */
export class MapDrawing<Frame> {
  readonly #views = new Map<unknown, MapView<Frame>>();
  readonly #warnings = new Set<string>();
  readonly #stops: (() => void)[] = [];
  #parts: ViewParts<Frame>;
  /** The one that the parts were made for. */
  #layout: Layout;

  constructor(map: TileMap, images: MapImages, options: MapViewOptions<never>, stage: Stage<Frame>) {
    const { piecesIn, smooth = false } = options;
    const floors = new MapFloors(map, piecesIn);
    if (stage.context) this.#stops.push(closeSeams(stage.context));
    for (const [path, texture] of images.textures ?? []) this.#warnOfLimits(path, texture);
    this.#layout = map.layout;
    this.#parts = {
      stage,
      piecesIn,
      context: new DrawContext({ map, images, smooth, warn: (message) => this.warn(message) }),
      atlas: new Atlas(stage),
      // One for each layer, used or not, so that all are there when the game tells a camera what to ignore.
      groups: new Map(map.allLayers.map((layer) => [layer, this.#addGroup(stage, floors, layer)])),
    };
  }

  /** What the game gets. */
  handle(destroy: () => void): DrawnMap {
    const views = this.#views;
    const warnings = this.#warnings;
    return {
      get spriteCount() {
        return [...views.values()].reduce((sum, view) => sum + view.spriteCount, 0);
      },
      get warnings() {
        return [...warnings];
      },
      destroy,
    };
  }

  /** Shows what one camera sees. `toPixels` leads from the world to those of the canvas, and `viewport` is a part of that. */
  update(camera: unknown, toPixels: Matrix, viewport: Rect, time: number): void {
    const { map } = this.#parts.context;
    map.live.followLayout();
    if (map.layout !== this.#layout) this.#startAfresh();
    const view = this.#views.get(camera) ?? new MapView(this.#parts);
    this.#views.set(camera, view);
    view.update(toPixels, viewport, time);
    this.#parts.atlas.flush();
  }

  /** Frees what was made for a camera. */
  forget(camera: unknown): void {
    this.#views.get(camera)?.destroy();
    this.#views.delete(camera);
  }

  warn(message: string): void {
    if (!this.#warnings.has(message)) console.warn(`grid-bimap: ${message}`);
    this.#warnings.add(message);
  }

  destroy(): void {
    this.#dropArt();
    for (const group of this.#parts.groups.values()) group.destroy();
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** The map paints from a texture's colours as they were, so it cannot show all that a sprite of that would. */
  #warnOfLimits(path: string, texture: TextureImage): void {
    if (texture.hasNormalMap)
      this.warn(
        `The normal map of ${show(path)} is not used, so lights fall flat on its tiles. Use sprites for art that needs it.`,
      );
    const warnOfChange = () =>
      this.warn(
        `The texture ${show(path)} has changed since the map read it. Draw the map again, or animate its tiles with \`frames\`.`,
      );
    this.#stops.push(texture.onUpdate(warnOfChange));
  }

  #dropArt(): void {
    for (const camera of this.#views.keys()) this.forget(camera);
    this.#parts.atlas.destroy();
  }

  /** Where art goes in its cell depends on the layout. */
  #startAfresh(): void {
    const { context, stage } = this.#parts;
    this.#dropArt();
    this.#layout = context.map.layout;
    this.#parts = { ...this.#parts, context: new DrawContext(context), atlas: new Atlas(stage) };
  }

  #addGroup(stage: Stage<Frame>, floors: MapFloors, layer: MapLayer): SpriteGroup<Frame> {
    const { name, blendMode } = layer;
    const canBlend = stage.hasBlendMode(blendMode);
    if (!canBlend)
      this.warn(
        `Layer ${show(name)} is drawn without its blend mode "${blendMode}", which this renderer lacks.`,
      );
    return stage.addGroup(
      floors.depthOf(layer),
      canBlend ? blendMode : 'normal',
      floors.piecesLayers.includes(layer),
    );
  }
}
