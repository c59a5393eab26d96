import { BLOCK_SIDE, type Block, BlockRange, type LayerView, type Sight } from './blocks.js';
import { Chunk, type Panel } from './chunk.js';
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
  readonly #sparePanels: Panel<Frame>[] = [];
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
    return [...this.#shown].filter(({ panel }) => panel).length;
  }

  update(sight: Sight): boolean {
    this.#time = sight.time;
    for (const area of this.#painter.catchUp(sight.changes)) {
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
    this.#cover(sight);
    for (const chunk of this.#shown) {
      const hasPainted = this.#bringUpToDate(chunk);
      if (hasPainted || hasFaded || !before.has(chunk)) this.#show(chunk);
    }
    return false;
  }

  prepare(): boolean {
    for (let chunk = this.#unprepared.pop(); chunk; chunk = this.#unprepared.pop()) {
      if (!this.#shown.has(chunk) && this.#bringUpToDate(chunk) && chunk.panel) return true;
    }
    return false;
  }

  destroy(): void {
    for (const panel of [
      ...this.#sparePanels,
      ...Array.from(this.#chunks.values(), (chunk) => chunk.panel),
    ]) {
      if (panel) destroyPanel(panel);
    }
    this.#chunks.clear();
    this.#shown.clear();
  }

  #cover(sight: Sight): void {
    const rangeWith = (margin: number) =>
      new BlockRange(sight, this.#painter.origin, this.#painter.finestScale, margin);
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
    for (const chunk of this.#shown) if (!shown.has(chunk)) chunk.panel?.sprite.hide();
    this.#shown = shown;
  }

  /** Fresh memory is slow to write, so the images of chunks that go are used again. */
  #trim(needed: number): void {
    for (const [key, { panel }] of this.#chunks) {
      if (this.#chunks.size <= KEPT * needed) break;
      this.#chunks.delete(key);
      if (panel) this.#sparePanels.push(panel);
    }
    for (const panel of this.#sparePanels.splice(needed)) destroyPanel(panel);
  }

  /** Returns whether anything had to be painted. */
  #bringUpToDate(chunk: Chunk<Frame>): boolean {
    chunk.animate(this.#time);
    if (chunk.isPainted) return false;
    chunk.paint(this.#painter, this.#time, () => this.#takePanel());
    const { panel } = chunk;
    if (panel?.texture) panel.texture.sheet.refresh();
    else if (panel) {
      const sheet = this.#stage.addSheet(panel.image);
      panel.texture = { sheet, frame: sheet.frame(WHOLE_BLOCK) };
    }
    return true;
  }

  #takePanel(): Panel<Frame> {
    const spare = this.#sparePanels.pop();
    spare?.image.data.fill(0);
    return (
      spare ?? { image: new ImageData(BLOCK_SIDE, BLOCK_SIDE), sprite: this.#group.add(), texture: undefined }
    );
  }

  #show({ panel, block: { area, scale } }: Chunk<Frame>): void {
    const pose = { x: area.left, y: area.top, rotation: 0, scaleX: 1 / scale, scaleY: 1 / scale };
    if (panel?.texture) panel.sprite.show(panel.texture.frame, pose, this.#alpha);
  }
}

function destroyPanel<Frame>({ sprite, texture }: Panel<Frame>): void {
  sprite.destroy();
  texture?.sheet.destroy();
}
