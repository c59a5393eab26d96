/** The base of every error that this library throws. */
export class GridError extends Error {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'GridError';
}

/** An argument or option that cannot be used. */
export class InvalidArgumentError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'InvalidArgumentError';
}

/** A write would give one value, or one member, two owners. */
export class DuplicateValueError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'DuplicateValueError';
}

/** A key, cell or piece that has to be there is not. */
export class MissingKeyError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'MissingKeyError';
}

/** A piece was sent to a cell that another piece holds. */
export class OccupiedCellError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'OccupiedCellError';
}

/** A job is larger than a stated limit. */
export class LimitError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'LimitError';
}

/** A saved board is damaged, or comes from a later release. */
export class SaveFormatError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'SaveFormatError';
}

const LONGEST_SHOWN = 100;

/** The engines' objects that have no `type` or label, each with a member that only it has. */
const ENGINE_CLASSES = {
  'a Phaser Game': 'headlessStep',
  'a Phaser Scene': 'sys',
  'a Phaser Camera': 'getWorldPoint',
  'a Phaser Tilemap': 'createLayer',
  'a Phaser Tile': 'pixelX',
  'a Phaser Texture': 'getFrameNames',
  'a Phaser Frame': 'cutWidth',
  'a Pixi Application': 'queueResize',
  'a Pixi Texture': 'isTexture',
};

/** What an engine's object is, in words. Its class's name would be a bundler's, and its JSON is long or circular. */
export function engineNameOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || !value || value.constructor === Object) return undefined;
  const { type, label }: { type?: unknown; label?: unknown } = value;
  if ('willRender' in value && 'displayList' in value) return `a Phaser ${type}`;
  if ('addChild' in value && 'label' in value)
    return label ? `the Pixi object "${label}"` : 'a Pixi Container';
  return Object.entries(ENGINE_CLASSES).find(([, member]) => member in value)?.[0];
}

/** JSON would print NaN and Infinity as null. The holder has an engine's object as it was before its `toJSON`. */
function replaceInJson(this: Record<string, unknown>, key: string, item: unknown): unknown {
  if (typeof item === 'number' && !Number.isFinite(item)) return `${item}`;
  return engineNameOf(this[key]) ?? item;
}

function textOf(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return `${value}`;
  try {
    return engineNameOf(value) ?? JSON.stringify(value, replaceInJson) ?? String(value);
  } catch {
    return '[object]';
  }
}

/** Any value as short text for a message. Never throws. */
export function show(value: unknown): string {
  const text = textOf(value);
  return text.length < LONGEST_SHOWN ? text : `${text.slice(0, LONGEST_SHOWN - 1)}…`;
}

/** Throws "`name` is `value`; use `remedy`." */
export function refuse(name: string, value: unknown, remedy: string): never {
  throw new InvalidArgumentError(`${name} is ${show(value)}; use ${remedy}.`);
}

/** Whether a value of unknown make has a method of this name. */
export const hasMethod = (value: unknown, name: PropertyKey): boolean =>
  typeof Reflect.get(Object(value), name) === 'function';

/** Refuses a callback, a list, a layout or a bare value in the place of options. Unknown keys are harmless. */
export function checkOptions(options: unknown, example: string, name = 'options'): void {
  // Callers write `isFast && { ... }` for options that they may not need.
  if (options === undefined || options === false) return;
  const isPlain = typeof options === 'object' && options !== null && !Array.isArray(options);
  if (!isPlain || hasMethod(options, 'cellToWorld')) refuse(name, options, `an object such as ${example}`);
}

export function checkFunction(name: string, value: unknown, example: string): void {
  if (typeof value !== 'function') refuse(name, value, `a function such as ${example}`);
}

export function checkOptionalFunction(name: string, value: unknown, example: string): void {
  if (value !== undefined && value !== null) checkFunction(name, value, example);
}

/** Needed before `Array.from`, which would take any other object for an empty list. */
export function checkIterable(name: string, items: unknown, example: string): void {
  if (!hasMethod(items, Symbol.iterator)) refuse(name, items, `a list such as ${example}`);
}

/** Reads a list whose items are lists of the given `shape`, one at a time, since an iterator may reuse them. */
export function mapEntries<Item, Result>(
  name: string,
  entries: Iterable<Item>,
  shape: string,
  read: (entry: Item) => Result,
): Result[] {
  checkIterable(name, entries, `[${shape}]`);
  return Array.from(entries, (entry) => {
    if (typeof entry !== 'object' || !hasMethod(entry, Symbol.iterator))
      refuse(`An item of ${name}`, entry, shape);
    return read(entry);
  });
}

/** Shows a handler's error, and lets the game go on. Node 20 has no `reportError`. */
export function reportToPage(error: unknown): void {
  if (typeof reportError === 'function') reportError(error);
  else console.error(error);
}

/** For what an engine calls: an error that left one of its frames would be the last that it draws. */
export function withErrorsReported(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportToPage(error);
  }
}
