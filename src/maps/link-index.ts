/** Links filed under the hashes of their two ends, so that all links of one end are at hand. */
export class LinkIndex<Link> {
  readonly #byEnd = new Map<unknown, Map<unknown, Link>>();

  get(end: unknown, other: unknown): Link | undefined {
    return this.#byEnd.get(end)?.get(other);
  }

  /** The links of one end, under their other ends. Never empty. */
  of(end: unknown): ReadonlyMap<unknown, Link> | undefined {
    return this.#byEnd.get(end);
  }

  /** One link for each end. */
  *firsts(): Generator<Link> {
    for (const links of this.#byEnd.values()) yield links.values().next().value as Link;
  }

  set(end: unknown, other: unknown, link: Link): void {
    const links = this.#byEnd.get(end) ?? new Map<unknown, Link>();
    links.set(other, link);
    this.#byEnd.set(end, links);
  }

  delete(end: unknown, other: unknown): void {
    const links = this.#byEnd.get(end);
    links?.delete(other);
    if (links?.size === 0) this.#byEnd.delete(end);
  }

  clear(): void {
    // Emptying each one also ends any loop over it.
    for (const links of this.#byEnd.values()) links.clear();
    this.#byEnd.clear();
  }
}
