import type Phaser from 'phaser';
import { hasMethod } from '../errors.js';
import type { CellSpace, Point } from '../geometry/space.js';
import type { Pieces } from '../pieces/pieces.js';
import { SpritePieces, type SpritePiecesOptions } from '../pieces/sprite-pieces.js';
import { isDestroyed, onSpriteEnd } from './endings.js';

/** A game object with a position and a depth: a sprite, an image, a shape, a container. */
export type PhaserPiece = Phaser.GameObjects.GameObject & Point & { depth: number };

/** A container draws its children in list order, whatever their depth. */
function sortContainers(sprites: Iterable<PhaserPiece>): void {
  for (const container of new Set(Array.from(sprites, (sprite) => sprite.parentContainer)))
    container?.sort('depth');
}

/** The value of `Phaser.Physics.Arcade.STATIC_BODY`. */
const STATIC_BODY = 1;

/** Other bodies follow their sprites by themselves. */
function placeStaticBody(sprite: PhaserPiece, position: Point): void {
  const { body, x, y } = sprite;
  if (!body || !('physicsType' in body) || body.physicsType !== STATIC_BODY) return;
  // This keeps the body's size and offset. It also moves the sprite, which a tween or a walk may have yet to do.
  body.reset(position.x, position.y);
  Object.assign(sprite, { x, y });
}

/** Puts Phaser objects on cells: it sets their position and `depth`, moves a static body along, and frees the cell of a destroyed one. */
export function phaserPieces<T extends PhaserPiece = PhaserPiece>(
  grid: CellSpace,
  options: SpritePiecesOptions<T> = {},
): Pieces<T> {
  const loose = new Set<T>();
  const sortLoose = () => {
    sortContainers(loose);
    loose.clear();
  };
  /** A container that is destroying its children must not be sorted under its own loop. */
  let destroysInProgress = 0;
  return new SpritePieces<T>(grid, options, {
    isSprite: (value) => hasMethod(value, 'on'),
    isDestroyed,
    placeBody: placeStaticBody,
    onDestroyed: (sprite, listener) =>
      onSpriteEnd(sprite, (isShutdown) => {
        destroysInProgress++;
        listener(isShutdown);
        destroysInProgress--;
      }),
    setDepths(depths) {
      for (const [sprite, depth] of depths) {
        sprite.depth = depth;
        // One with no container may yet join one before the next frame.
        if (sprite.parentContainer && destroysInProgress === 0) continue;
        if (!loose.size) sprite.scene.sys.game?.events.once('prerender', sortLoose);
        loose.add(sprite);
      }
      if (destroysInProgress === 0) sortContainers(depths.map(([sprite]) => sprite));
    },
  });
}
