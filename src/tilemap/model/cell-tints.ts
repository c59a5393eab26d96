import { refuse } from '../../errors.js';
import type { Cell } from '../../geometry/space.js';
import { CellNumbers } from '../../storage/cell-numbers.js';

export const isColor = (color: unknown): color is number =>
  typeof color === 'number' && Number.isInteger(color) && color >= 0 && color <= 0xffffff;

export const WHITE = 0xffffff;

/** One 8-bit channel times another, rounded. */
const timesChannel = (a: number, b: number): number => (((a & 255) * (b & 255) + 128) * 257) >> 16;

/** Multiplies the three low bytes of two colours, each by its like. */
export const multiplyColors = (a: number, b: number): number =>
  (timesChannel(a >> 16, b >> 16) << 16) | (timesChannel(a >> 8, b >> 8) << 8) | timesChannel(a, b);

export const COLOR_FORM = 'a whole number from 0x000000 to 0xffffff';

export const checkTint = (tint: number): number => (isColor(tint) ? tint : refuse('tint', tint, COLOR_FORM));

/** Stands for an opacity of 0, since a stored 0 means that none was set. */
const CLEAR = -1;

/** The tint and the opacity of each cell of a layer. Areas with neither take no memory. */
export class CellTints {
  /** Each is one more than its colour. */
  readonly #tints = new CellNumbers(Uint32Array);
  readonly #opacities = new CellNumbers(Float64Array);

  tintAt(cell: Cell): number | undefined {
    const stored = this.#tints.get(cell);
    return stored === 0 ? undefined : stored - 1;
  }

  opacityAt(cell: Cell): number {
    const stored = this.#opacities.get(cell);
    return stored === CLEAR ? 0 : stored || 1;
  }

  clearTints(): void {
    this.#tints.clear();
    this.#opacities.clear();
  }

  /** Returns whether it has changed. */
  setTint(cell: Cell, tint: number | undefined): boolean {
    if (tint === this.tintAt(cell)) return false;
    this.#tints.set(cell, tint === undefined ? 0 : tint + 1);
    return true;
  }

  /** Returns whether it has changed. */
  setOpacity(cell: Cell, opacity: number): boolean {
    if (opacity === this.opacityAt(cell)) return false;
    this.#opacities.set(cell, opacity === 1 ? 0 : opacity || CLEAR);
    return true;
  }
}
