import { GridError, show } from '../errors.js';

/** A file is not a Tiled map, is damaged, or is over a limit. */
export class TiledError extends GridError {
  /** The class's name, which a minifier leaves as it is. */
  override name = 'TiledError';
}

/** A part of a file in the shape of Tiled's JSON. Values from TMX are still strings. */
export type Raw = Readonly<Record<string, unknown>>;

export const MAX_DEPTH = 64;

const TRUE_FORMS: unknown[] = [true, 1, '1', 'true'];
const FALSE_FORMS: unknown[] = [false, 0, '0', 'false'];

export const isRaw = (value: unknown): value is Raw =>
  typeof value === 'object' && !!value && !Array.isArray(value);

/** Checked access to one part of a file. Errors say which part it is. */
export class Fields {
  readonly raw: Raw;
  readonly where: string;

  constructor(raw: unknown, where: string) {
    this.where = where;
    this.raw = isRaw(raw) ? raw : this.fail(`it is ${show(raw)}, not an object`);
  }

  fail(cause: string, remedy = 'Save it again from Tiled, or restore the file'): never {
    throw new TiledError(`${this.where}: ${cause}. ${remedy}.`);
  }

  has(name: string): boolean {
    return this.raw[name] !== undefined && this.raw[name] !== null;
  }

  /** Without a fallback, the field must be there. */
  number(name: string, fallback?: number): number {
    if (!this.has(name)) return fallback ?? this.fail(`${name} is missing`);
    const value = this.raw[name];
    const number = typeof value === 'string' && value.trim() ? Number(value) : value;
    return Number.isFinite(number)
      ? (number as number) + 0
      : this.fail(`${name} is ${show(value)}, not a number`);
  }

  integer(name: string, least: number, most: number, fallback?: number): number {
    const value = this.number(name, fallback);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.fail(`${name} is ${value}, not a whole number from ${least} to ${most}`);
  }

  /** A size or a place in an image, 0 by default. Within this limit, no sum of them overflows. */
  pixels(name: string): number {
    const value = this.number(name, 0);
    return Math.abs(value) <= 2 ** 32 ? value : this.fail(`${name} is ${value}, and the limit is ±2^32`);
  }

  text(name: string, fallback = ''): string {
    const value = this.raw[name] ?? fallback;
    return typeof value === 'string' || typeof value === 'number'
      ? `${value}`
      : this.fail(`${name} is ${show(value)}, not text`);
  }

  flag(name: string, fallback: boolean): boolean {
    const value = this.raw[name] ?? fallback;
    if (TRUE_FORMS.includes(value)) return true;
    if (FALSE_FORMS.includes(value)) return false;
    return this.fail(`${name} is ${show(value)}, not true or false`);
  }

  choice<T extends string>(name: string, choices: readonly T[], fallback?: T): T {
    const value = (this.text(name) || fallback) ?? this.fail(`${name} is missing`);
    return choices.includes(value as T)
      ? (value as T)
      : this.fail(`${name} is ${show(value)}, not one of ${choices.join(', ')}`);
  }

  /** `#RRGGBB` or `#AARRGGBB`. Tiled takes anything else for no colour. */
  color(name: string): { color: number; alpha: number } | undefined {
    const [, alpha = 'ff', color] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(`${this.raw[name]}`) ?? [];
    return color === undefined
      ? undefined
      : { color: Number.parseInt(color, 16), alpha: Number.parseInt(alpha, 16) / 255 };
  }

  list(name: string): readonly unknown[] {
    const value = this.raw[name] ?? [];
    return Array.isArray(value) ? value : this.fail(`${name} is ${show(value)}, not a list`);
  }

  /** The `class` of Tiled 1.9, or the `type` of the other versions. */
  type(): string {
    return this.text('type') || this.text('class');
  }
}
