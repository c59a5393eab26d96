/** The part of a hooked method's call that a hook can wrap: it must call `proceed`, or stand in for it. */
export type Hook<Args extends unknown[], Result> = (proceed: () => Result, ...args: Args) => Result;

/**
 * A wrapper that has no hooks left cannot go while another lies over it. It passes calls on, and keeps under this key the
 * function that takes it off. Any copy of the library calls that when it finds the wrapper on top again.
 */
const UNWRAP = Symbol.for('grid-bimap unwrap');

const unwrapIfSpent = (method: unknown): void => Reflect.get(Object(method), UNWRAP)?.();

/**
 * Wraps one method of some objects while they have hooks, and leaves the wrappers of others working. Engines offer
 * no other way to keep one pointer from one object, or to hear of an ending in time.
 */
export class MethodHook<Name extends string, Args extends unknown[], Result> {
  readonly #name: Name;
  readonly #hooked = new WeakMap<object, { hooks: Set<Hook<Args, Result>>; retire(): void }>();

  constructor(name: Name) {
    this.#name = name;
  }

  /** Returns the function that takes the hook off. */
  add(target: Record<Name, (...args: Args) => Result>, hook: Hook<Args, Result>): () => void {
    const entry = this.#hooked.get(target) ?? this.#wrap(target);
    entry.hooks.add(hook);
    this.#hooked.set(target, entry);
    return () => {
      if (!entry.hooks.delete(hook) || entry.hooks.size > 0) return;
      entry.retire();
      this.#hooked.delete(target);
    };
  }

  #wrap(target: Record<Name, (...args: Args) => Result>) {
    const name = this.#name;
    unwrapIfSpent(target[name]);
    const own = Object.hasOwn(target, name) ? target[name] : undefined;
    const hooks = new Set<Hook<Args, Result>>();
    const wrapper = (...args: Args): Result => {
      // A plugin may wrap the class's method at any time.
      let call = (): Result => (own ?? Object.getPrototypeOf(target)[name]).apply(target, args);
      for (const hook of hooks) {
        const proceed = call;
        call = () => hook(proceed, ...args);
      }
      return call();
    };
    function unwrap(): void {
      if (target[name] !== wrapper) return;
      if (own) target[name] = own;
      else Reflect.deleteProperty(target, name);
      unwrapIfSpent(own);
    }
    target[name] = wrapper;
    return { hooks, retire: () => unwrapIfSpent(Object.assign(wrapper, { [UNWRAP]: unwrap })) };
  }
}
