/**
 * Subscribers to changes. Each hears every change, in the order the changes happened, even if one of
 * them throws or makes a further change. The first error is thrown once all have been told.
 */
export class Listeners<T> extends Set<(event: T) => void> {
  readonly #queue: T[] = [];

  subscribe(listener: (event: T) => void): () => void {
    const subscription = (event: T) => listener(event);
    this.add(subscription);
    return () => void this.delete(subscription);
  }

  emit(event: T): void {
    const queue = this.#queue;
    if (queue.push(event) > 1) return;
    const errors: unknown[] = [];
    for (const next of queue) {
      for (const listener of [...this]) {
        try {
          if (this.has(listener)) listener(next);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    queue.length = 0;
    if (errors.length) throw errors[0];
  }
}
