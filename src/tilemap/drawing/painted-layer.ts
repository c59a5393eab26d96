import { BLOCK_SIDE, type Block, BlockRange, type LayerFrame, type LayerView } from './blocks.js';
import { Chunk, type ChunkImage } from './chunk.js';
import type { Painter } from './painter.js';
import type { SpriteGroup, Stage } from './stage.js';

const WHOLE_BLOCK = { x: 0, y: 0, width: BLOCK_SIDE, height: BLOCK_SIDE };
/** Chunks this share of one beyond the view are shown too, for a camera that shakes, and this share are painted ahead. */
const SHOWN_MARGIN = 0.05;
const PREPARED_MARGIN = 0.6;
/** It keeps this many times the chunks that it needs, so that a look back, or a zoom back, costs nothing. */
const KEPT = 2;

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
    for (const area of this.#painter.catchUp(frame.changes)) {
      for (const chunk of this.#chunks.values()) chunk.outdate(area);
    }
    const hasFaded = this.#painter.alpha !== this.#alpha;
    this.#alpha = this.#painter.alpha;
    if (!(this.#alpha > 0)) {
      this.#shownRange = undefined;
      this.#preparedRange = undefined;
      this.#unprepared = [];
      this.#showOnly([]);
      return false;
    }
    const before = this.#shown;
    this.#cover(frame);
    for (const chunk of this.#shown) {
      const hasPainted = this.#bringUpToDate(chunk);
      if (hasPainted || hasFaded || !before.has(chunk)) this.#show(chunk);
    }
    return false;
  }

  prepare(): boolean {
    for (let chunk = this.#unprepared.pop(); chunk; chunk = this.#unprepared.pop()) {
      if (!this.#shown.has(chunk) && this.#bringUpToDate(chunk) && chunk.chunkImage) return true;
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

  #cover(frame: LayerFrame): void {
    const rangeWith = (margin: number) =>
      new BlockRange(frame, this.#painter.origin, this.#painter.finestScale, margin);
    const [shown, prepared] = [rangeWith(SHOWN_MARGIN), rangeWith(PREPARED_MARGIN)];
    if (!shown.equals(this.#shownRange)) this.#showOnly(shown.blocks().map((block) => this.#want(block)));
    if (!prepared.equals(this.#preparedRange)) {
      const wanted = prepared.blocks().map((block) => this.#want(block));
      this.#unprepared = wanted.filter(({ isPainted }) => !isPainted);
      this.#trim(wanted.length);
    }
    this.#shownRange = shown;
    this.#preparedRange = prepared;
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

  /** Fresh memory is slow to write, so the images of chunks that go are used again. */
  #trim(needed: number): void {
    for (const [key, { chunkImage }] of this.#chunks) {
      if (this.#chunks.size <= KEPT * needed) break;
      this.#chunks.delete(key);
      if (chunkImage) this.#spareImages.push(chunkImage);
    }
    for (const chunkImage of this.#spareImages.splice(needed)) destroyImage(chunkImage);
  }

  /** Returns whether anything had to be painted. */
  #bringUpToDate(chunk: Chunk<Frame>): boolean {
    chunk.animate(this.#time);
    if (chunk.isPainted) return false;
    chunk.paint(this.#painter, this.#time, () => this.#takeImage());
    const { chunkImage } = chunk;
    if (chunkImage?.texture) chunkImage.texture.sheet.refresh();
    else if (chunkImage) {
      const sheet = this.#stage.addSheet(chunkImage.image);
      chunkImage.texture = { sheet, frame: sheet.frame(WHOLE_BLOCK) };
    }
    return true;
  }

  #takeImage(): ChunkImage<Frame> {
    const spare = this.#spareImages.pop();
    spare?.image.data.fill(0);
    return (
      spare ?? { image: new ImageData(BLOCK_SIDE, BLOCK_SIDE), sprite: this.#group.add(), texture: undefined }
    );
  }

  #show({ chunkImage, block: { area, scale } }: Chunk<Frame>): void {
    const pose = { x: area.left, y: area.top, rotation: 0, scaleX: 1 / scale, scaleY: 1 / scale };
    if (chunkImage?.texture) chunkImage.sprite.show(chunkImage.texture.frame, pose, this.#alpha);
  }
}

function destroyImage<Frame>({ sprite, texture }: ChunkImage<Frame>): void {
  sprite.destroy();
  texture?.sheet.destroy();
}
