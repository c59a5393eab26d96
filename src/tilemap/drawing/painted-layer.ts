import type { Box } from '../../geometry/polygon.js';
import { WHITE } from '../model/cell-tints.js';
import {
  BLOCK_SIDE,
  type Block,
  BlockRange,
  boxesOverlap,
  type LayerFrame,
  type LayerView,
  type Level,
  scaleFor,
} from './blocks.js';
import { Chunk, type ChunkImage } from './chunk.js';
import type { Painter } from './painter.js';
import { hullOf } from './patches.js';
import type { SpriteGroup, Stage } from './stage.js';

const WHOLE_BLOCK = { x: 0, y: 0, width: BLOCK_SIDE, height: BLOCK_SIDE };
/** Chunks this share of one beyond the view are shown too, for an engine that rounds its view, and this share are painted ahead. */
const SHOWN_MARGIN = 0.05;
const PREPARED_MARGIN = 0.6;
/** The work, as `Chunk.paint` counts it, that a frame may spend on a new view: with nothing to show meanwhile, and with something. */
const WORK_FOR_A_LEAP = 40;
const WORK_MEANWHILE = 12;
/** A draft has one pixel for this many, both ways. */
const DRAFT = 4;

/** A layer, or several, as a few pictures, each painted once and then only where it changes. */
export class PaintedLayer<Frame> implements LayerView {
  readonly #painter: Painter;
  readonly #stage: Stage<Frame>;
  readonly #group: SpriteGroup<Frame>;
  /** By their blocks' keys. The first is the one that was wanted longest ago. */
  readonly #chunks = new Map<string, Chunk<Frame>>();
  readonly #spareImages: ChunkImage<Frame>[] = [];
  #shown = new Set<Chunk<Frame>>();
  /** Those about to come into view that are still to be painted. */
  #unprepared: Chunk<Frame>[] = [];
  #shownRange: BlockRange | undefined;
  #preparedRange: BlockRange | undefined;
  #alpha = 1;
  isFlat = false;
  #time = 0;

  constructor(painter: Painter, stage: Stage<Frame>, group: SpriteGroup<Frame>) {
    this.#painter = painter;
    this.#stage = stage;
    this.#group = group;
  }

  get spriteCount(): number {
    return [...this.#shown].filter(({ chunkImage }) => chunkImage).length;
  }

  update(frame: LayerFrame): boolean {
    this.#time = frame.time;
    this.#outdate(this.#painter.catchUp(frame.changes));
    const hasFaded = this.#painter.alpha !== this.#alpha;
    this.#alpha = this.#painter.alpha;
    const level = {
      scale: scaleFor(frame, this.#painter.finestScale),
      isFlat: this.#painter.isFlatAt?.(frame.pixelsPerUnit) ?? false,
    };
    if (!(this.#alpha > 0)) {
      this.isFlat = level.isFlat;
      this.#shownRange = undefined;
      this.#preparedRange = undefined;
      this.#unprepared = [];
      this.#showOnly([]);
      return false;
    }
    const before = this.#shown;
    this.#cover(frame.view, level);
    for (const chunk of this.#shown) {
      const hasPainted = this.#bringUpToDate(chunk) > 0;
      if (hasPainted || hasFaded || !before.has(chunk)) this.#show(chunk);
    }
    return false;
  }

  prepare(): boolean {
    for (let chunk = this.#unprepared.pop(); chunk; chunk = this.#unprepared.pop()) {
      if (!this.#shown.has(chunk) && this.#bringUpToDate(chunk) > 0 && chunk.chunkImage) return true;
    }
    return false;
  }

  destroy(): void {
    for (const chunkImage of [
      ...this.#spareImages,
      ...Array.from(this.#chunks.values(), (chunk) => chunk.chunkImage),
    ]) {
      if (chunkImage) destroyImage(chunkImage);
    }
    this.#chunks.clear();
    this.#shown.clear();
  }

  #outdate(areas: readonly Box[]): void {
    if (areas.length === 0) return;
    const hull = hullOf(areas);
    for (const chunk of this.#chunks.values()) {
      if (boxesOverlap(hull, chunk.block.area)) for (const area of areas) chunk.outdate(area);
    }
  }

  #cover(view: Box, level: Level): void {
    const { origin } = this.#painter;
    const rangeAt = (each: Level) => new BlockRange(view, origin, each, SHOWN_MARGIN);
    if (!rangeAt(level).equals(this.#shownRange)) {
      this.#shownRange = this.#paintToward(level, rangeAt);
      this.#showOnly(this.#shownRange.blocks().map((block) => this.#want(block)));
    }
    this.isFlat = this.#shownRange?.level.isFlat ?? false;
    const prepared = new BlockRange(view, origin, level, PREPARED_MARGIN);
    if (!prepared.equals(this.#preparedRange)) {
      const wanted = prepared.blocks().map((block) => this.#want(block));
      this.#unprepared = wanted.filter(({ isPainted }) => !isPainted);
      this.#trim(wanted.length);
    }
    this.#preparedRange = prepared;
  }

  /**
   * Paints a frame's worth of the view at the level that is wanted, and returns the blocks to show. Until those
   * are all there, it is those of the last frame's level, or of a draft. What is shown is always painted in full,
   * so there is never a hole.
   */
  #paintToward(level: Level, rangeAt: (level: Level) => BlockRange): BlockRange {
    const last = this.#shownRange?.level;
    if (!last) return rangeAt(level);
    const blanksAt = (each: Level) =>
      rangeAt(each)
        .blocks()
        .filter(({ key }) => this.#chunks.get(key)?.isBlank ?? true);
    const blanks = blanksAt(level);
    const draft = { ...level, scale: level.scale / DRAFT };
    const isNear = last.scale >= draft.scale && last.scale <= 2 * level.scale;
    const canStay = isNear && blanksAt(last).length < blanks.length;
    let work = canStay ? WORK_MEANWHILE : WORK_FOR_A_LEAP;
    // The last two chunks cost less than any other picture.
    while (work > 0 && blanks.length > 2) {
      const cost = this.#bringUpToDate(this.#want(blanks.pop() as Block));
      work -= cost;
      const needsDraft = !canStay && cost * (blanks.length - 2) > work;
      if (needsDraft) break;
    }
    return rangeAt(blanks.length <= 2 ? level : canStay ? last : draft);
  }

  #want(block: Block): Chunk<Frame> {
    const chunk = this.#chunks.get(block.key) ?? new Chunk(block);
    this.#chunks.delete(block.key);
    this.#chunks.set(block.key, chunk);
    return chunk;
  }

  #showOnly(chunks: Chunk<Frame>[]): void {
    const shown = new Set(chunks);
    for (const chunk of this.#shown) if (!shown.has(chunk)) chunk.chunkImage?.sprite.hide();
    this.#shown = shown;
  }

  /**
   * It keeps as many chunks again as it needs, so that a look back, or a zoom back, costs nothing. Fresh memory is
   * slow to write, so the images of those that go are used again.
   */
  #trim(needed: number): void {
    for (const [key, chunk] of this.#chunks) {
      if (this.#chunks.size <= needed + Math.max(needed, this.#shown.size)) break;
      if (this.#shown.has(chunk)) continue;
      this.#chunks.delete(key);
      if (chunk.chunkImage) this.#spareImages.push(chunk.chunkImage);
    }
    for (const chunkImage of this.#spareImages.splice(needed)) destroyImage(chunkImage);
  }

  /** Returns the work that it took. */
  #bringUpToDate(chunk: Chunk<Frame>): number {
    chunk.animate(this.#time);
    if (chunk.isPainted) return 0;
    const work = chunk.paint(this.#painter, this.#time, () => this.#takeImage());
    const { chunkImage } = chunk;
    if (chunkImage?.texture) chunkImage.texture.sheet.refresh();
    else if (chunkImage) {
      const sheet = this.#stage.addSheet(chunkImage.image);
      chunkImage.texture = { sheet, frame: sheet.frame(WHOLE_BLOCK) };
    }
    return work;
  }

  #takeImage(): ChunkImage<Frame> {
    const spare = this.#spareImages.pop();
    spare?.image.data.fill(0);
    return (
      spare ?? {
        image: new ImageData(BLOCK_SIDE, BLOCK_SIDE),
        sprite: this.#group.addPicture(),
        texture: undefined,
      }
    );
  }

  #show({ chunkImage, block: { area, scale } }: Chunk<Frame>): void {
    const pose = { x: area.left, y: area.top, rotation: 0, scaleX: 1 / scale, scaleY: 1 / scale };
    if (chunkImage?.texture) chunkImage.sprite.show(chunkImage.texture.frame, pose, this.#alpha, WHITE);
  }
}

function destroyImage<Frame>({ sprite, texture }: ChunkImage<Frame>): void {
  sprite.destroy();
  texture?.sheet.destroy();
}
