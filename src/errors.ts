/** The base of every error that this library throws. */
export class GridError extends Error {}

/** An argument or option that cannot be used. */
export class InvalidArgumentError extends GridError {
  override name = 'InvalidArgumentError';
}

/** A write would give one value, or one member, two owners. */
export class DuplicateValueError extends GridError {
  override name = 'DuplicateValueError';
}

/** A key, cell or piece that has to be there is not. */
export class MissingKeyError extends GridError {
  override name = 'MissingKeyError';
}

/** A piece was sent to a cell that another piece holds. */
export class OccupiedCellError extends GridError {
  override name = 'OccupiedCellError';
}

/** A job is larger than a stated limit. */
export class LimitError extends GridError {
  override name = 'LimitError';
}

/** A saved board is damaged, or comes from a later release. */
export class SaveFormatError extends GridError {
  override name = 'SaveFormatError';
}

/** Any value as short text for a message. Never throws. */
export function show(value: unknown): string {
  try {
    // JSON would print NaN and Infinity as null.
    const text = JSON.stringify(value, (_, item) =>
      typeof item === 'number' && !Number.isFinite(item) ? `${item}` : item,
    );
    return String((typeof value !== 'number' && text) || value).replace(/(.{99}).+/s, '$1…');
  } catch {
    return typeof value === 'bigint' ? `${value}n` : '[object]';
  }
}

/** Throws "`name` is `value`; use `remedy`." */
export function refuse(name: string, value: unknown, remedy: string): never {
  throw new InvalidArgumentError(`${name} is ${show(value)}; use ${remedy}.`);
}
