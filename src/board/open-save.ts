import { SaveFormatError } from '../errors.js';

/** Runs `read` on a save given as an object or as JSON text, and words any error for the user. */
export function openSave<Save, Result>(source: unknown, read: (save: Save) => Result): Result {
  try {
    // Trimming also takes off a byte-order mark.
    return read(typeof source === 'string' ? JSON.parse(source.trim()) : source);
  } catch (cause) {
    throw new SaveFormatError(`Cannot open this save; try another copy. ${(cause as Error).message}`, {
      cause,
    });
  }
}
