import type { Container } from 'pixi.js';
import { hasMethod } from '../errors.js';
import type { CellSpace } from '../geometry/space.js';
import type { Pieces } from '../pieces/pieces.js';
import { SpritePieces, type SpritePiecesOptions } from '../pieces/sprite-pieces.js';
import { onSpriteEnd } from './endings.js';

/** Puts Pixi objects on cells: it sets their position and `zIndex`, and frees the cell of a destroyed one. */
export function pixiPieces<T extends Container = Container>(
  grid: CellSpace,
  options: SpritePiecesOptions<T> = {},
): Pieces<T> {
  return new SpritePieces<T>(grid, options, {
    isSprite: (value) => hasMethod(value, 'on'),
    isDestroyed: (sprite) => sprite.destroyed,
    onDestroyed: onSpriteEnd,
    setDepths(depths) {
      // Pixi makes a parent sortable as soon as a child has a zIndex.
      for (const [sprite, depth] of depths) sprite.zIndex = depth;
    },
  });
}
