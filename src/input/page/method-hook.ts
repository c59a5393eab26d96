/** The part of a hooked method's call that a hook can wrap: it must call `proceed`, or stand in for it. */
export type Hook<Args extends unknown[], Result> = (proceed: () => Result, ...args: Args) => Result;

/**
 * Wraps one method of some objects while they have hooks, and leaves no trace afterwards. Engines offer
 * no other way to keep one pointer from one object, or to hear of an ending in time.
 */
export class MethodHook<Name extends string, Args extends unknown[], Result> {
  readonly #name: Name;
  readonly #hooked = new WeakMap<object, { hooks: Set<Hook<Args, Result>>; restore(): void }>();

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
      entry.restore();
      this.#hooked.delete(target);
    };
  }

  #wrap(target: Record<Name, (...args: Args) => Result>) {
    const name = this.#name;
    const original = target[name];
    const wasOwn = Object.hasOwn(target, name);
    const hooks = new Set<Hook<Args, Result>>();
    target[name] = (...args) => {
      let call = () => original.apply(target, args);
      for (const hook of hooks) {
        const proceed = call;
        call = () => hook(proceed, ...args);
      }
      return call();
    };
    const restore = () => {
      if (wasOwn) target[name] = original;
      else Reflect.deleteProperty(target, name);
    };
    return { hooks, restore };
  }
}
