import { checkFunction, refuse } from '../errors.js';

/** Named events. Each handler gets an event object of its own, and one that throws does not stop the rest. */
export class Emitter<Events> {
  readonly #types: readonly (keyof Events)[];
  readonly #onError: (error: unknown) => void;
  /** Wrapped, so that one function can be subscribed twice. */
  readonly #handlers: { [Type in keyof Events]?: Set<{ handle: (event: Events[Type]) => void }> } = {};

  constructor(types: readonly (keyof Events)[], onError: (error: unknown) => void) {
    this.#types = types;
    this.#onError = onError;
  }

  /** Returns the function that unsubscribes. */
  on<Type extends keyof Events>(type: Type, handle: (event: Events[Type]) => void): () => void {
    if (!this.#types.includes(type)) refuse('The event', type, `one of ${this.#types.join(', ')}`);
    checkFunction('handler', handle, '(event) => …');
    const subscription = { handle };
    const handlers = this.#handlers[type] ?? new Set();
    handlers.add(subscription);
    this.#handlers[type] = handlers;
    return () => {
      handlers.delete(subscription);
    };
  }

  isHeard(type: keyof Events): boolean {
    return (this.#handlers[type]?.size ?? 0) > 0;
  }

  /** `isStillTrue` is asked before each handler, since the one before may have ended what the event is about. */
  emit<Type extends keyof Events>(
    type: Type,
    makeEvent: () => Events[Type],
    isStillTrue?: () => boolean,
  ): void {
    const handlers = this.#handlers[type];
    if (!handlers) return;
    for (const subscription of [...handlers]) {
      try {
        if (handlers.has(subscription) && isStillTrue?.() !== false) subscription.handle(makeEvent());
      } catch (error) {
        this.#onError(error);
      }
    }
  }

  clear(): void {
    for (const type of this.#types) this.#handlers[type]?.clear();
  }
}
