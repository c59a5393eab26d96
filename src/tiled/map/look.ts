import { refuse } from '../../errors.js';

/** What the game can change of how a layer, a group or an object shows. */
export interface Showing {
  readonly visible: boolean;
  readonly opacity: number;
}

export const checkVisible = (visible: boolean): boolean =>
  typeof visible === 'boolean' ? visible : refuse('visible', visible, 'true or false');

export const checkOpacity = (opacity: number): number =>
  typeof opacity === 'number' && opacity >= 0 && opacity <= 1
    ? opacity + 0
    : refuse('opacity', opacity, 'a number from 0 to 1');

/** How one thing shows, by itself and within its groups. */
export class Look {
  readonly inFile: Showing;
  own: Showing;
  readonly #group: Look | undefined;

  constructor(inFile: Showing, group?: Look) {
    this.inFile = inFile;
    this.own = inFile;
    this.#group = group;
  }

  get visible(): boolean {
    return this.own.visible && (this.#group?.visible ?? true);
  }

  get opacity(): number {
    return this.own.opacity * (this.#group?.opacity ?? 1);
  }
}
