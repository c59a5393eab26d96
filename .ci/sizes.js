// What the built package adds to a user's Vite bundle, minified and gzipped.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

// The ceilings are there to catch a broken tree-shake, not to count bytes. Each is about 15% over its bundle.
const BUNDLES = [
  { root: 'BiMap', ceiling: 4100 },
  { root: 'squareLayout', ceiling: 2100 },
  { root: 'isometricLayout', ceiling: 1800 },
  { root: 'staggeredLayout', ceiling: 2300 },
  { root: 'hexLayout', ceiling: 3100 },
  { root: 'obliqueLayout', ceiling: 1900 },
  { root: 'triangleLayout', ceiling: 1750 },
  // The README's example, and then the same with pieces.
  { root: 'GridBiMap, hexLayout, traceCell', phaser: 'phaserInput', ceiling: 32_700 },
  { root: 'GridBiMap, hexLayout, traceCell', phaser: 'phaserInput, phaserPieces', ceiling: 39_700 },
  { root: 'GridBiMap, hexLayout, Walkers, dragPieces', phaser: 'phaserInput, phaserPieces', ceiling: 80_400 },
  { root: 'PolygonBoard', ceiling: 13_900 },
  { phaser: 'phaserMap', ceiling: 22_300, without: /dist.tiled.|map-state|model.edits/ },
  {
    root: 'GridBiMap, hexLayout, createTileMap',
    phaser: 'phaserMap',
    ceiling: 46_700,
    without: /dist.tiled./,
  },
];

const input = '.cache/size-entry.js';
mkdirSync('.cache', { recursive: true });
for (const { root = '', phaser = '', ceiling, without } of BUNDLES) {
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
