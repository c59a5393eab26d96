import { checkFunction, refuse } from '../errors.js';

/** Something that has named events. */
export interface Listenable<Events> {
  /** Listens for an event, and returns the function that unsubscribes. */
  on<Type extends keyof Events>(type: Type, handler: (event: Events[Type]) => void): () => void;
  /** Listens for the next event of a type only, and returns the function that unsubscribes. */
  once<Type extends keyof Events>(type: Type, handler: (event: Events[Type]) => void): () => void;
  /** Unsubscribes a handler that was given to `on` or `once`, however often it was given. */
  off<Type extends keyof Events>(type: Type, handler: (event: Events[Type]) => void): void;
}

/** An object, so that one function can be subscribed twice. */
interface Subscription<Event> {
  readonly handle: (event: Event) => void;
  readonly isOnce: boolean;
}

/** Named events. Each handler gets an event object of its own, and one that throws does not stop the rest. */
export class Emitter<Events> implements Listenable<Events> {
  readonly #types: readonly (keyof Events)[];
  readonly #onError: (error: unknown) => void;
  readonly #onChange: (() => void) | undefined;
  readonly #subscriptions: { [Type in keyof Events]?: Set<Subscription<Events[Type]>> } = {};

  /** `onChange` is called when a handler has come or gone. */
  constructor(types: readonly (keyof Events)[], onError: (error: unknown) => void, onChange?: () => void) {
    this.#types = types;
    this.#onError = onError;
    this.#onChange = onChange;
  }

  readonly on: Listenable<Events>['on'] = (type, handle) => this.#add(type, { handle, isOnce: false });

  readonly once: Listenable<Events>['once'] = (type, handle) => this.#add(type, { handle, isOnce: true });

  readonly off: Listenable<Events>['off'] = (type, handle) => {
    this.#check(type, handle);
    for (const subscription of this.#subscriptions[type] ?? []) {
      if (subscription.handle === handle) this.#remove(type, subscription);
    }
  };

  isHeard(type: keyof Events): boolean {
    return (this.#subscriptions[type]?.size ?? 0) > 0;
  }

  /** `isStillTrue` is asked before each handler, since the one before may have ended what the event is about. */
  emit<Type extends keyof Events>(
    type: Type,
    makeEvent: () => Events[Type],
    isStillTrue?: () => boolean,
  ): void {
    const subscriptions = this.#subscriptions[type];
    if (!subscriptions) return;
    for (const subscription of [...subscriptions]) {
      try {
        if (!subscriptions.has(subscription) || isStillTrue?.() === false) continue;
        if (subscription.isOnce) this.#remove(type, subscription);
        subscription.handle(makeEvent());
      } catch (error) {
        this.#onError(error);
      }
    }
  }

  clear(): void {
    for (const type of this.#types) this.#subscriptions[type]?.clear();
  }

  #check(type: keyof Events, handle: unknown): void {
    if (!this.#types.includes(type)) refuse('The event', type, `one of ${this.#types.join(', ')}`);
    checkFunction('handler', handle, '(event) => …');
  }

  #add<Type extends keyof Events>(type: Type, subscription: Subscription<Events[Type]>): () => void {
    this.#check(type, subscription.handle);
    const subscriptions = this.#subscriptions[type] ?? new Set();
    subscriptions.add(subscription);
    this.#subscriptions[type] = subscriptions;
    this.#onChange?.();
    return () => this.#remove(type, subscription);
  }

  #remove<Type extends keyof Events>(type: Type, subscription: Subscription<Events[Type]>): void {
    this.#subscriptions[type]?.delete(subscription);
    this.#onChange?.();
  }
}
