import { checkFunction } from '../errors.js';

/** Runs every job, also those added meanwhile, and only then throws the first error. */
export function runAll(jobs: Iterable<() => void>): void {
  const errors: unknown[] = [];
  for (const job of jobs) {
    try {
      job();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** The calls to users' listeners that a write has yet to make. */
export type Outbox = (() => void)[];

/**
 * A part of the library that keeps its own state in step with another's. It runs inside the write,
 * calls no code of the user's, and posts what it has changed itself to the same outbox.
 */
export type Follower<Change> = (change: Change, outbox: Outbox) => void;

/**
 * Tells of changes in two stages, so that no listener sees half a write:
 *
 *   board ──► heights ──► pieces      followers bring their state up to date, and then
 *     ▼          ▼           ▼
 *   listeners  listeners  listeners   users' code runs
 *
 * A listener hears the changes made while it is subscribed, in their order, even if another listener
 * throws or makes a further change. The writer gets the first error once all have been told.
 */
export class Announcer<Change> {
  readonly #followers = new Set<Follower<Change>>();
  /** Wrapped, so that one function can be subscribed twice. */
  readonly #subscriptions = new Set<{ listener: (change: Change) => void }>();
  readonly #waitingCalls: (() => void)[] = [];
  #isDelivering = false;

  /** Whether anything follows or listens. */
  get isHeard(): boolean {
    return this.#followers.size > 0 || this.#subscriptions.size > 0;
  }

  /** Returns the function that stops following. */
  follow(follower: Follower<Change>): () => void {
    this.#followers.add(follower);
    return () => {
      this.#followers.delete(follower);
    };
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: (change: Change) => void): () => void {
    const subscription = { listener };
    this.#subscriptions.add(subscription);
    return () => {
      this.#subscriptions.delete(subscription);
    };
  }

  /** Both stages, for a write that begins here. */
  announce(change: Change): void {
    withOutbox((outbox) => this.post(change, outbox));
  }

  /** The first stage alone, for a part of a larger write. */
  post(change: Change, outbox: Outbox): void {
    for (const subscription of this.#subscriptions) {
      this.#waitingCalls.push(() => {
        if (this.#subscriptions.has(subscription)) subscription.listener(change);
      });
    }
    outbox.push(() => this.#deliver());
    for (const follower of [...this.#followers]) follower(change, outbox);
  }

  #deliver(): void {
    // A listener has written: the loop further up the stack will come to the new calls.
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      runAll(this.#waitingCalls);
    } finally {
      this.#waitingCalls.length = 0;
      this.#isDelivering = false;
    }
  }
}

/** Runs a write, and then the listeners that it posted to. */
export function withOutbox(write: (outbox: Outbox) => void): void {
  const outbox: Outbox = [];
  try {
    write(outbox);
  } finally {
    runAll(outbox);
  }
}

export const checkListener = (listener: unknown): void =>
  checkFunction('listener', listener, '(change) => …');

/** Makes a field of a change cost nothing unless it is read, since a cleared board can have millions of cells. */
export function computeOnRead<T extends object, Name extends keyof T>(
  change: T,
  name: Name,
  compute: () => T[Name],
): T {
  const keep = (value: T[Name]): T[Name] => {
    Object.defineProperty(change, name, { value, writable: true });
    return value;
  };
  return Object.defineProperty(change, name, { get: () => keep(compute()), set: keep });
}
