import type { JournalEntry, JournalReader } from './live-map.js';

/** A reader that falls farther behind than half of this starts afresh. */
const MOST_ENTRIES = 2 ** 15;

/**
 * The latest changes to a map. Drawings and sets of cells catch up from it when they are next needed, so no
 * test of the game's runs inside a write, and the map keeps none of them alive.
 */
export class Journal {
  #entries: JournalEntry[] = [];
  /** How many have been dropped from the front. */
  #dropped = 0;

  add(entry: JournalEntry): void {
    if (this.#entries.length === MOST_ENTRIES) {
      this.#entries = this.#entries.slice(MOST_ENTRIES / 2);
      this.#dropped += MOST_ENTRIES / 2;
    }
    this.#entries.push(entry);
  }

  reader(): JournalReader {
    const none: readonly JournalEntry[] = [];
    let read = this.#dropped + this.#entries.length;
    return () => {
      const start = read - this.#dropped;
      if (start === this.#entries.length) return none;
      read = this.#dropped + this.#entries.length;
      return start < 0 ? undefined : this.#entries.slice(start);
    };
  }
}
