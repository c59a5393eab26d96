/** Node's `util.inspect`. Some test runners call the console hook without it. */
export type Inspect = (value: unknown, options: object) => string;

/** The options that come with a call of the console hook. */
export interface InspectOptions {
  maxArrayLength?: number | null;
}

/**
 * What the console hook returns to print entries as a `Map` is printed, under another name.
 * Only the entries that will be shown are listed, since a board can have millions.
 */
export function printEntries(
  name: string,
  entries: Iterable<readonly [unknown, unknown]>,
  size: number,
  [depth, options, inspect]: InspectCall,
): unknown {
  const shown = new Map<unknown, unknown>();
  for (const [key, value] of entries) {
    if (shown.size >= (options?.maxArrayLength ?? (inspect ? Infinity : 100))) break;
    shown.set(key, value);
  }
  if (typeof inspect !== 'function') return shown;
  const text = inspect(shown, { ...options, depth })
    .replace(`Map(${shown.size})`, `Map(${size})`)
    .replace('Map', name);
  return shown.size < size ? text.replace(/\s*\}$/, `,\n  ... ${size - shown.size} more items\n}`) : text;
}

/** The arguments of the console hook. */
export type InspectCall = [depth?: number, options?: InspectOptions, inspect?: Inspect];

/** The getter for what an object holds beyond that which a loop over it shows. */
export const HIDDEN_STATE = Symbol('hidden state');

interface HasHiddenState {
  readonly [HIDDEN_STATE]: unknown;
}

/** One function for all objects: a closure for each would make the engine look up their fields slowly. */
function getHiddenState(this: HasHiddenState): unknown {
  return this[HIDDEN_STATE];
}

/**
 * Test runners compare objects by their own fields, and cannot see private ones. This shows them the
 * hidden state as a field, under a name that no subclass would choose.
 */
export function showHiddenState(object: HasHiddenState): void {
  Object.defineProperty(object, '[[state]]', { get: getHiddenState, enumerable: true });
}
