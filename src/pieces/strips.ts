import { countWhile } from '../maps/bisect.js';

/** An item's place in one strip, with the places next to it. */
export interface StripEntry<Item> {
  readonly item: Item;
  readonly strip: number;
  readonly y: number;
  behind: StripEntry<Item> | undefined;
  inFront: StripEntry<Item> | undefined;
}

interface Strip<Item> {
  /** From the back to the front. */
  entries: StripEntry<Item>[];
  /** Their `y`s, kept together so that a search does not have to visit the entries. */
  ys: number[];
}

/** Numbered lists of items, each sorted by `y`, then by level, and then by arrival. */
export class Strips<Item extends { readonly level: number }> {
  readonly #strips = new Map<number, Strip<Item>>();

  insert(item: Item, number: number, y: number): StripEntry<Item> {
    const strip = this.#strips.get(number) ?? { entries: [], ys: [] };
    const { entries, ys } = strip;
    let place = countWhile(ys, (other) => other <= y);
    while (ys[place - 1] === y && (entries[place - 1] as StripEntry<Item>).item.level > item.level) place--;
    const entry: StripEntry<Item> = {
      item,
      strip: number,
      y,
      behind: entries[place - 1],
      inFront: entries[place],
    };
    if (entry.behind) entry.behind.inFront = entry;
    if (entry.inFront) entry.inFront.behind = entry;
    entries.splice(place, 0, entry);
    ys.splice(place, 0, y);
    this.#strips.set(number, strip);
    return entry;
  }

  delete(entry: StripEntry<Item>): void {
    const { entries, ys } = this.#strips.get(entry.strip) as Strip<Item>;
    const place = entries.lastIndexOf(
      entry,
      countWhile(ys, (other) => other <= entry.y),
    );
    if (entry.behind) entry.behind.inFront = entry.inFront;
    if (entry.inFront) entry.inFront.behind = entry.behind;
    entries.splice(place, 1);
    ys.splice(place, 1);
    if (entries.length === 0) this.#strips.delete(entry.strip);
  }
}
