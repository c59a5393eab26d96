// What the built package adds to a user's Vite bundle, minified and gzipped.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const LAYOUTS = ['square', 'isometric', 'staggered', 'hex', 'oblique', 'triangle'];

// The ceilings are there to catch a broken tree-shake, not to count bytes.
const BUNDLES = [
  { root: 'BiMap', ceiling: 4000 },
  ...LAYOUTS.map((type) => ({ root: `${type}Layout`, ceiling: 4000 })),
  // The README's example, and then the same with pieces.
  { root: 'GridBiMap, hexLayout, traceCell', phaser: 'phaserInput', ceiling: 30_000 },
  { root: 'GridBiMap, hexLayout, traceCell', phaser: 'phaserInput, phaserPieces', ceiling: 33_000 },
  { root: 'GridBiMap, hexLayout, Walkers, dragPieces', phaser: 'phaserInput, phaserPieces' },
  { root: 'PolygonBoard' },
  { phaser: 'phaserMap', ceiling: 20_000, without: /dist.tiled.|map-state|model.edits/ },
  { root: 'GridBiMap, hexLayout, createTileMap', phaser: 'phaserMap', without: /dist.tiled./ },
];

const input = '.cache/size-entry.js';
mkdirSync('.cache', { recursive: true });
for (const { root = '', phaser = '', ceiling = Infinity, without } of BUNDLES) {
  const names = [root, phaser].filter(Boolean).join(', ');
  writeFileSync(
    input,
    `import { ${root} } from 'grid-bimap'; import { ${phaser} } from 'grid-bimap/phaser'; window.x = [${names}];`,
  );
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, rolldownOptions: { input } },
  });
  const bytes = gzipSync(output[0].code, { level: 9 }).length;
  console.log(`${names}: ${bytes} bytes`);
  const stowaways = output[0].moduleIds.filter((id) => without?.test(id));
  if (stowaways.length > 0) {
    console.error(`These must not come along: ${stowaways.join(', ')}`);
    process.exitCode = 1;
  }
  if (bytes > ceiling) {
    console.error(`That is over the ceiling of ${ceiling}; see what else the bundle has taken in.`);
    process.exitCode = 1;
  }
}
