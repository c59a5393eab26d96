// What the built package adds to a user's Vite bundle, minified and gzipped.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const BUNDLES = [
  { root: 'BiMap', goal: 2000 },
  { root: 'hexLayout', goal: 2500 },
  // This goal is not met (docs/performance.md says why). The ceiling keeps the gap from growing.
  { root: 'GridBiMap, hexLayout', phaser: 'phaserInput', goal: 10_000, ceiling: 13_000 },
];

const input = '.cache/size-entry.js';
mkdirSync('.cache', { recursive: true });
for (const { root, phaser = '', goal, ceiling = goal } of BUNDLES) {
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
  console.log(`${names}: ${bytes} bytes; the goal of ${goal} is ${bytes <= goal ? 'met' : 'MISSED'}`);
  if (bytes > ceiling) {
    console.error(`That is over the limit of ${ceiling}.`);
    process.exitCode = 1;
  }
}
