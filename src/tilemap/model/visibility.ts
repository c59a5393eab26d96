import { refuse } from '../../errors.js';

/** What the game can change of how a layer, a group or an object shows. */
export interface Visibility {
  readonly visible: boolean;
  readonly opacity: number;
}

export const checkVisible = (visible: boolean): boolean =>
  typeof visible === 'boolean' ? visible : refuse('visible', visible, 'true or false');

/** The last step of a tween can miss its end by a rounding error. */
export function checkOpacity(opacity: number, name = 'opacity'): number {
  const isInRange = typeof opacity === 'number' && Math.abs(opacity - 0.5) <= 0.5 + 1e-9;
  return isInRange ? Math.max(0, Math.min(1, opacity)) : refuse(name, opacity, 'a number from 0 to 1');
}

/** How one thing shows, by itself and within its groups. */
export class InheritedVisibility {
  readonly original: Visibility;
  own: Visibility;
  readonly #group: InheritedVisibility | undefined;

  constructor(original: Visibility, group?: InheritedVisibility) {
    this.original = original;
    this.own = original;
    this.#group = group;
  }

  get visible(): boolean {
    return this.own.visible && (this.#group?.visible ?? true);
  }

  get opacity(): number {
    return this.own.opacity * (this.#group?.opacity ?? 1);
  }
}
