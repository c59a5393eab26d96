import type Phaser from 'phaser';
import type { CellSpace, Point } from '../geometry/space.js';
import type { Pieces } from '../pieces/pieces.js';
import { SpritePieces, type SpritePiecesOptions } from '../pieces/sprite-pieces.js';

/** A game object with a position and a depth: a sprite, an image, a shape, a container. */
export type PhaserPiece = Phaser.GameObjects.GameObject & Point & { depth: number };

/** A container draws its children in list order, whatever their depth. */
function sortContainers(sprites: Iterable<PhaserPiece>): void {
  for (const container of new Set(Array.from(sprites, (sprite) => sprite.parentContainer)))
    container?.sort('depth');
}

/** Puts Phaser objects on cells: it sets their position and `depth`, and frees the cell of a destroyed one. */
export function phaserPieces<T extends PhaserPiece = PhaserPiece>(
  grid: CellSpace,
  options: SpritePiecesOptions<T> = {},
): Pieces<T> {
  const loose = new Set<T>();
  const sortLoose = () => {
    sortContainers(loose);
    loose.clear();
  };
  return new SpritePieces<T>(grid, options, {
    isDestroyed: (sprite) => !sprite.scene,
    onDestroyed(sprite, listener) {
      sprite.once('destroy', listener);
      return () => sprite.off('destroy', listener);
    },
    setDepths(depths) {
      for (const [sprite, depth] of depths) {
        sprite.depth = depth;
        // It may yet join a container before the next frame.
        if (sprite.parentContainer) continue;
        if (!loose.size) sprite.scene.sys.game.events.once('prerender', sortLoose);
        loose.add(sprite);
      }
      sortContainers(depths.map(([sprite]) => sprite));
    },
  });
}
