import { checkFunction } from '../../errors.js';
import { type Cell, isCell } from '../../geometry/space.js';
import { CellBits } from '../../storage/cell-bits.js';
import { BITS } from '../../storage/held-bits.js';
import type { TileLayer } from './layer-types.js';
import type { JournalEntry, JournalReader } from './live-map.js';
import type { MapState } from './map-state.js';
import type { Tile } from './tile-types.js';
import type { MapCells } from './types.js';

type TileTest = (tile: Tile, layer: TileLayer) => unknown;

/** What the test has said of a layer's tiles, and how the layer showed then. */
interface Answers {
  readonly layer: TileLayer;
  readonly byTile: Map<Tile, boolean>;
  visible: boolean;
  opacity: number;
}

/** The cells in which some layer's tile passes a test. It catches up with the map each time that it is read. */
export class CellsWhere implements MapCells {
  readonly #state: MapState;
  readonly #test: TileTest;
  readonly #answers: Answers[];
  readonly #readChanges: JournalReader;
  /** None if they have to be worked out afresh. */
  #bits: CellBits | undefined;

  constructor(state: MapState, layers: readonly TileLayer[], test: TileTest) {
    checkFunction('test', test, '(tile, layer) => tile.properties.solid');
    this.#state = state;
    this.#test = test;
    this.#answers = layers.map((layer) => ({
      layer,
      byTile: new Map(),
      visible: layer.visible,
      opacity: layer.opacity,
    }));
    this.#readChanges = state.reader();
    this.#upToDate();
  }

  /** The class's name. It also keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'TiledCells';
  }

  get size(): number {
    return this.#upToDate().size;
  }

  has(cell: Cell): boolean {
    return isCell(cell) && this.#upToDate().has(cell.col, cell.row);
  }

  /** Row by row, as they were when the loop began. */
  [Symbol.iterator](): Iterator<Cell> {
    return this.#upToDate().clone()[Symbol.iterator]();
  }

  get [BITS](): CellBits[] {
    return [this.#upToDate()];
  }

  #upToDate(): CellBits {
    const changes = this.#readChanges();
    const known = this.#bits;
    if (known && changes?.length === 0) return known;
    // Should the test throw, the next reading starts afresh.
    this.#bits = undefined;
    const hasNewAnswers = this.#answers.map((answers) => this.#askAgain(answers)).includes(true);
    this.#bits = known && changes && !hasNewAnswers ? this.#patch(known, changes) : this.#list();
    return this.#bits;
  }

  /** Returns whether an answer has changed with how the layer shows. */
  #askAgain(answers: Answers): boolean {
    const { layer, byTile } = answers;
    if (layer.visible === answers.visible && layer.opacity === answers.opacity) return false;
    const former = [...byTile];
    byTile.clear();
    answers.visible = layer.visible;
    answers.opacity = layer.opacity;
    return former.some(([tile, answer]) => this.#passes(answers, tile) !== answer);
  }

  #passes({ layer, byTile }: Answers, tile: Tile | undefined): boolean {
    if (!tile) return false;
    const answer = byTile.get(tile) ?? Boolean(this.#test(tile, layer));
    byTile.set(tile, answer);
    return answer;
  }

  #list(): CellBits {
    const bits = new CellBits();
    for (const answers of this.#answers) {
      const tiles = this.#state.tilesOf(answers.layer);
      if (tiles.usedTiles().filter((tile) => this.#passes(answers, tile)).length === 0) continue;
      for (const cell of tiles.cells())
        if (answers.byTile.get(answers.layer.tileAt(cell) as Tile)) bits.add(cell.col, cell.row);
    }
    return bits;
  }

  #patch(bits: CellBits, changes: readonly JournalEntry[]): CellBits {
    for (const { cell } of changes) {
      if (!cell) continue;
      const passing = this.#answers.filter((answers) => this.#passes(answers, answers.layer.tileAt(cell)));
      if (passing.length > 0) bits.add(cell.col, cell.row);
      else bits.delete(cell.col, cell.row);
    }
    return bits;
  }
}
