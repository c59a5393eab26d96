import { createRequire } from 'node:module';

/** A headless grid-engine on rows with 1 for a blocked cell. */
export function headlessEngine(rows, characters) {
  const require = createRequire(import.meta.url);
  // Its bundle loads Phaser, which needs a browser, though the headless mode never uses it.
  require.cache[require.resolve('phaser')] = { exports: { Tilemaps: {} }, loaded: true };
  const { ArrayTilemap, GridEngineHeadless } = require('grid-engine');
  const engine = new GridEngineHeadless(false);
  engine.create(new ArrayTilemap({ ground: { data: rows } }), { characters, cacheTileCollisions: true });
  return engine;
}

export const toXY = ({ col, row }) => ({ x: col, y: row });
