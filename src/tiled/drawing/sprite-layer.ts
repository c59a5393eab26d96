import { chain, scaling } from '../../geometry/matrix.js';
import { EVERYWHERE } from '../../geometry/polygon.js';
import { shownIdAt } from '../map/animation.js';
import type { TiledAnyLayer } from '../map/types.js';
import type { Atlas } from './atlas.js';
import { type Block, BlockRange, boxesOverlap, type LayerView, type Sight } from './blocks.js';
import type { Figure, Figures } from './sprite-sources.js';
import { poseOf, type SpriteGroup, type StageSprite } from './stage.js';

/** A figure in view. */
interface Shown<Frame> {
  figure: Figure;
  readonly sprite: StageSprite<Frame>;
  /** How many blocks in view it reaches into. */
  blocks: number;
  shownId: number;
}

/** Blocks this share of one beyond the view have their sprites too, for a camera that shakes. */
const MARGIN = 0.05;
const MOST_SPARE_SPRITES = 256;
/** An engine takes long to destroy a sprite among thousands, so after a zoom in they go a few at a time. */
const DESTROYED_PER_FRAME = 32;

/** A layer as a sprite for each of its figures that is in view. */
export class SpriteLayer<Frame> implements LayerView {
  readonly #layer: TiledAnyLayer;
  readonly #figures: Figures;
  readonly #atlas: Atlas<Frame>;
  readonly #group: SpriteGroup<Frame>;
  /** By their figures' keys. */
  readonly #shown = new Map<unknown, Shown<Frame>>();
  readonly #animated = new Set<Shown<Frame>>();
  readonly #spares: StageSprite<Frame>[] = [];
  #blocks = new Map<string, { readonly block: Block; shown: Shown<Frame>[] }>();
  #range: BlockRange | undefined;
  #opacity = 1;
  #time = 0;
  #hasNewDepths = false;

  constructor(layer: TiledAnyLayer, figures: Figures, atlas: Atlas<Frame>, group: SpriteGroup<Frame>) {
    this.#layer = layer;
    this.#figures = figures;
    this.#atlas = atlas;
    this.#group = group;
  }

  get spriteCount(): number {
    return this.#shown.size;
  }

  update(sight: Sight): boolean {
    const { visible, opacity, tint, offset } = this.#layer;
    const hasFaded = opacity * tint.alpha !== this.#opacity;
    this.#opacity = opacity * tint.alpha;
    this.#time = sight.time;
    this.#hasNewDepths = false;
    this.#cover(visible ? new BlockRange(sight, offset, 1, MARGIN) : undefined);
    const changed = sight.hasNewOrder ? [EVERYWHERE] : this.#figures.changedAreas(sight.changes);
    for (const entry of changed.length > 0 ? this.#blocks.values() : []) {
      if (!changed.some((area) => boxesOverlap(area, entry.block.area))) continue;
      const former = entry.shown;
      entry.shown = this.#enter(entry.block);
      this.#leave(former);
    }
    for (const shown of hasFaded ? this.#shown.values() : this.#animated) {
      if (hasFaded || shownIdAt(shown.figure.tile, this.#time) !== shown.shownId) this.#draw(shown);
    }
    const keptSpares = Math.max(MOST_SPARE_SPRITES, this.#spares.length - DESTROYED_PER_FRAME);
    for (const sprite of this.#spares.splice(keptSpares)) sprite.destroy();
    return this.#hasNewDepths;
  }

  destroy(): void {
    this.#cover(undefined);
    for (const sprite of this.#spares.splice(0).reverse()) sprite.destroy();
  }

  /** Blocks enter before others leave, so that a figure in both keeps its sprite. */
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

  #enter({ area }: Block): Shown<Frame>[] {
    return this.#figures.within(area).map((figure) => {
      const known = this.#shown.get(figure.key);
      const shown = known ?? {
        figure,
        sprite: this.#spares.pop() ?? this.#group.add(),
        blocks: 0,
        shownId: 0,
      };
      shown.blocks++;
      if (known?.figure.tile === figure.tile && known.figure.depth === figure.depth) return known;
      shown.figure = figure;
      this.#shown.set(figure.key, shown);
      if (figure.tile.animation.length > 0) this.#animated.add(shown);
      shown.sprite.setDepth(figure.depth);
      this.#hasNewDepths = true;
      this.#draw(shown);
      return shown;
    });
  }

  #leave(leaving: readonly Shown<Frame>[]): void {
    for (const shown of leaving) {
      shown.blocks--;
      if (shown.blocks > 0) continue;
      this.#shown.delete(shown.figure.key);
      this.#animated.delete(shown);
      shown.sprite.hide();
      this.#spares.push(shown.sprite);
    }
  }

  #draw(shown: Shown<Frame>): void {
    const { figure, sprite } = shown;
    shown.shownId = shownIdAt(figure.tile, this.#time);
    const stamp = this.#figures.stamps.of(figure.tile, shown.shownId);
    if (!stamp) {
      sprite.hide();
      return;
    }
    const { frame, shrinking } = this.#atlas.pack(stamp);
    sprite.show(
      frame,
      poseOf(chain(figure.place(stamp), scaling(shrinking, shrinking))),
      this.#opacity * figure.opacity,
    );
  }
}
