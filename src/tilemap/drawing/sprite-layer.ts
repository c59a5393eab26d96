import { chain, scaling } from '../../geometry/matrix.js';
import { EVERYWHERE } from '../../geometry/polygon.js';
import { WHITE } from '../model/cell-tints.js';
import type { MapLayer } from '../model/layer-types.js';
import type { Atlas } from './atlas.js';
import { type Block, BlockRange, boxesOverlap, type LayerFrame, type LayerView, scaleFor } from './blocks.js';
import { bitmapOf, recolour } from './pixels.js';
import type { SpriteArt, SpriteSource } from './sprite-sources.js';
import { poseOf, type Sheet, type SpriteGroup, type Stage, type StageSprite } from './stage.js';
import type { Stamp } from './stamps.js';

/** A sprite in view. */
interface ShownSprite<Frame> {
  art: SpriteArt;
  readonly sprite: StageSprite<Frame>;
  /** How many blocks in view it reaches into. */
  blocks: number;
  stamp: Stamp | undefined;
  /** Its stamp in its tint, on a stage that cannot tint. */
  tinted: Sheet<Frame> | undefined;
}

interface SpriteParts<Frame> {
  readonly stage: Stage<Frame>;
  readonly atlas: Atlas<Frame>;
  readonly group: SpriteGroup<Frame>;
}

/** Blocks this share of one beyond the view have their sprites too, for a camera that shakes. */
const MARGIN = 0.05;
const MOST_SPARE_SPRITES = 256;
/** An engine takes long to destroy a sprite among thousands, so after a zoom in they go a few at a time. */
const DESTROYED_PER_FRAME = 32;

/** A layer as a sprite for each tile or object in view. */
export class SpriteLayer<Frame> implements LayerView {
  readonly #layer: MapLayer;
  readonly #source: SpriteSource;
  readonly #parts: SpriteParts<Frame>;
  /** By the keys of their art. */
  readonly #shown = new Map<unknown, ShownSprite<Frame>>();
  readonly #animated = new Set<ShownSprite<Frame>>();
  readonly #spares: StageSprite<Frame>[] = [];
  #blocks = new Map<string, { readonly block: Block; shown: ShownSprite<Frame>[] }>();
  #range: BlockRange | undefined;
  #opacity = 1;
  #time = 0;
  #hasNewDepths = false;

  constructor(layer: MapLayer, source: SpriteSource, parts: SpriteParts<Frame>) {
    this.#layer = layer;
    this.#source = source;
    this.#parts = parts;
  }

  get spriteCount(): number {
    return this.#shown.size;
  }

  update(frame: LayerFrame): boolean {
    const { visible, opacity, tint, offset } = this.#layer;
    const hasFaded = opacity * tint.alpha !== this.#opacity;
    this.#opacity = opacity * tint.alpha;
    this.#time = frame.time;
    this.#hasNewDepths = false;
    this.#cover(
      visible && frame.isShown ? new BlockRange(frame.view, offset, scaleFor(frame, 1), MARGIN) : undefined,
    );
    const changed = frame.hasNewOrder ? [EVERYWHERE] : this.#source.changedAreas(frame.changes);
    for (const entry of changed.length > 0 ? this.#blocks.values() : []) {
      if (!changed.some((area) => boxesOverlap(area, entry.block.area))) continue;
      const former = entry.shown;
      entry.shown = this.#enter(entry.block);
      this.#leave(former);
    }
    for (const shown of hasFaded ? this.#shown.values() : this.#animated) {
      if (hasFaded || this.#source.stamps.of(shown.art.tile, this.#time).stamp !== shown.stamp)
        this.#draw(shown);
    }
    const keptSpares = Math.max(MOST_SPARE_SPRITES, this.#spares.length - DESTROYED_PER_FRAME);
    for (const sprite of this.#spares.splice(keptSpares)) sprite.destroy();
    return this.#hasNewDepths;
  }

  destroy(): void {
    this.#cover(undefined);
    for (const sprite of this.#spares.splice(0).reverse()) sprite.destroy();
  }

  /** Blocks enter before others leave, so that art in both keeps its sprite. */
  #cover(range: BlockRange | undefined): void {
    if (range ? range.equals(this.#range) : !this.#range) return;
    const former = this.#blocks;
    this.#range = range;
    this.#blocks = new Map(
      range
        ?.blocks()
        .map((block) => [block.key, former.get(block.key) ?? { block, shown: this.#enter(block) }]),
    );
    for (const [key, { shown }] of former) if (!this.#blocks.has(key)) this.#leave(shown);
  }

  #enter({ area }: Block): ShownSprite<Frame>[] {
    return this.#source.within(area).map((art) => {
      const known = this.#shown.get(art.key);
      const shown = known ?? {
        art,
        sprite: this.#spares.pop() ?? this.#parts.group.addSprite(),
        blocks: 0,
        stamp: undefined,
        tinted: undefined,
      };
      shown.blocks++;
      if (known?.art.depth !== art.depth) {
        shown.sprite.setDepth(art.depth);
        this.#hasNewDepths = true;
      }
      const looksSame =
        known?.art.tile === art.tile && known.art.tint === art.tint && known.art.opacity === art.opacity;
      shown.art = art;
      this.#shown.set(art.key, shown);
      if (!looksSame) this.#draw(shown);
      return shown;
    });
  }

  #leave(leaving: readonly ShownSprite<Frame>[]): void {
    for (const shown of leaving) {
      shown.blocks--;
      if (shown.blocks > 0) continue;
      this.#shown.delete(shown.art.key);
      this.#animated.delete(shown);
      shown.sprite.hide();
      shown.tinted?.destroy();
      this.#spares.push(shown.sprite);
    }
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
