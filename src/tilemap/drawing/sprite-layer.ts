import { chain, scaling } from '../../geometry/matrix.js';
import { type Box, widened } from '../../geometry/polygon.js';
import { WHITE } from '../model/cell-tints.js';
import type { MapLayer } from '../model/layer-types.js';
import type { Atlas } from './atlas.js';
import { boxHolds, type LayerFrame, type LayerView } from './blocks.js';
import { bitmapOf, recolour } from './pixels.js';
import type { SpriteArt, SpriteSource } from './sprite-sources.js';
import { poseOf, type Sheet, type SpriteGroup, type Stage, type StageSprite } from './stage.js';
import type { Stamp } from './stamps.js';

/** A sprite in view. */
interface ShownSprite<Frame> {
  art: SpriteArt;
  readonly sprite: StageSprite<Frame>;
  stamp?: Stamp | undefined;
  /** Its stamp in its tint, on a stage that cannot tint. */
  tinted?: Sheet<Frame> | undefined;
}

interface SpriteParts<Frame> {
  readonly stage: Stage<Frame>;
  readonly atlas: Atlas<Frame>;
  readonly group: SpriteGroup<Frame>;
}

/** Art this many pixels beyond the view has its sprite too, so that most frames of a scroll need no new ones. */
const MARGIN = 48;
const MOST_SPARE_SPRITES = 256;
/** An engine takes long to destroy a sprite among thousands, so after a zoom in they go a few at a time. */
const DESTROYED_PER_FRAME = 32;

/** A layer as a sprite for each tile or object in view. An `Item` is a cell or an object. */
export class SpriteLayer<Frame, Item> implements LayerView {
  readonly #layer: MapLayer;
  readonly #source: SpriteSource<Item>;
  readonly #parts: SpriteParts<Frame>;
  /** By the keys of their items. */
  readonly #shown = new Map<unknown, ShownSprite<Frame>>();
  readonly #animated = new Set<ShownSprite<Frame>>();
  readonly #spares: StageSprite<Frame>[] = [];
  /** The part of the world whose art has sprites; none while the layer shows none. */
  #area: Box | undefined;
  #opacity = 1;
  #time = 0;
  #hasNewDepths = false;

  constructor(layer: MapLayer, source: SpriteSource<Item>, parts: SpriteParts<Frame>) {
    this.#layer = layer;
    this.#source = source;
    this.#parts = parts;
  }

  get spriteCount(): number {
    return this.#shown.size;
  }

  update(frame: LayerFrame): boolean {
    const { visible, opacity, tint } = this.#layer;
    const hasFaded = opacity * tint.alpha !== this.#opacity;
    this.#opacity = opacity * tint.alpha;
    this.#time = frame.time;
    this.#hasNewDepths = false;
    const area = visible && !frame.isFlat ? this.#areaFor(frame) : undefined;
    const changed = frame.changes && !frame.hasNewOrder ? this.#source.itemsOf(frame.changes) : undefined;
    if (area !== this.#area || !changed) this.#cover(area, changed === undefined);
    for (const item of area && changed ? changed : []) this.#refresh(item);
    for (const shown of hasFaded ? this.#shown.values() : this.#animated) {
      if (hasFaded || this.#source.stamps.of(shown.art.tile, this.#time).stamp !== shown.stamp)
        this.#draw(shown);
    }
    const keptSpares = Math.max(MOST_SPARE_SPRITES, this.#spares.length - DESTROYED_PER_FRAME);
    for (const sprite of this.#spares.splice(keptSpares)) sprite.destroy();
    return this.#hasNewDepths;
  }

  destroy(): void {
    this.#cover(undefined, false);
    for (const sprite of this.#spares.splice(0).reverse()) sprite.destroy();
  }

  /** It keeps its area for as long as that holds the view, and is not much larger. */
  #areaFor({ view, pixelsPerUnit }: LayerFrame): Box {
    const viewWith = (pixels: number) =>
      widened(view, { x: pixels / pixelsPerUnit, y: pixels / pixelsPerUnit });
    const area = this.#area;
    return area && boxHolds(area, view) && boxHolds(viewWith(3 * MARGIN), area) ? area : viewWith(MARGIN);
  }

  #cover(area: Box | undefined, mayAllHaveChanged: boolean): void {
    const source = this.#source;
    const wanted = new Map((area ? source.within(area) : []).map((item) => [source.keyOf(item), item]));
    this.#area = area;
    for (const key of this.#shown.keys()) if (!wanted.has(key)) this.#remove(key);
    for (const [key, item] of wanted) if (mayAllHaveChanged || !this.#shown.has(key)) this.#refresh(item);
  }

  /** Makes an item's sprite what the map says now. */
  #refresh(item: Item): void {
    const key = this.#source.keyOf(item);
    const art = this.#area && this.#source.artOf(item, this.#area);
    if (!art) {
      this.#remove(key);
      return;
    }
    const known = this.#shown.get(key);
    const shown = known ?? { art, sprite: this.#spares.pop() ?? this.#parts.group.addSprite() };
    if (known?.art.depth !== art.depth) {
      shown.sprite.setDepth(art.depth);
      this.#hasNewDepths = true;
    }
    shown.art = art;
    this.#shown.set(key, shown);
    this.#draw(shown);
  }

  #remove(key: unknown): void {
    const shown = this.#shown.get(key);
    if (!shown) return;
    this.#shown.delete(key);
    this.#animated.delete(shown);
    shown.sprite.hide();
    shown.tinted?.destroy();
    this.#spares.push(shown.sprite);
  }

  #draw(shown: ShownSprite<Frame>): void {
    const { art, sprite, tinted: former } = shown;
    const { stage, atlas } = this.#parts;
    const { stamp, isAnimated } = this.#source.stamps.of(art.tile, this.#time);
    if (isAnimated) this.#animated.add(shown);
    shown.stamp = stamp;
    shown.tinted =
      stamp && stage.context && art.tint !== WHITE ? tintedSheet(stage, stamp, art.tint) : undefined;
    if (stamp) {
      const { frame, shrinking } = shown.tinted
        ? {
            frame: shown.tinted.frame({ x: 0, y: 0, width: stamp.width, height: stamp.height }),
            shrinking: 1,
          }
        : atlas.pack(stamp);
      const pose = poseOf(chain(art.place(stamp), scaling(shrinking, shrinking)));
      sprite.show(frame, pose, this.#opacity * art.opacity, shown.tinted ? WHITE : art.tint);
    } else sprite.hide();
    former?.destroy();
  }
}

/** It lasts only as long as its sprite shows it, so any number of tints take no more memory than the view does. */
function tintedSheet<Frame>(stage: Stage<Frame>, stamp: Stamp, tint: number): Sheet<Frame> {
  const image = new ImageData(stamp.width, stamp.height);
  const bitmap = bitmapOf(image);
  bitmap.pixels.set(stamp.pixels);
  recolour(bitmap, { tint, transparentColor: undefined });
  return stage.addSheet(image);
}
