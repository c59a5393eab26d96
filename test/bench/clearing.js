import { createTileMap, GridBiMap, squareLayout } from 'grid-bimap';

const JOB = 'clearing a map of 1000 × 1000';
const CLEARS = {
  'layer.clear()': ({ layers }) => layers[0].clear(),
  'grid.clear()': ({ grid }) => grid.clear(),
};

function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, time: (performance.now() - start).toFixed(0) };
}

/** The map has a subscriber and a set of obstacles, as a game's would. `NODE_OPTIONS=--max-old-space-size=256` bounds the heap. */
export function benchClearing(filter) {
  if (!JOB.includes(filter)) return;
  console.log(`\n${JOB}, three times each`);
  for (const [name, clear] of Object.entries(CLEARS)) {
    const rounds = [0, 1, 2].map(() => {
      const making = timed(() =>
        createTileMap(new GridBiMap({ layout: squareLayout({ tileWidth: 16 }), cols: 1000, rows: 1000 }), {
          tiles: { grass: { color: 0x00ff00 } },
          layers: { ground: () => 'grass' },
        }),
      );
      const map = making.result;
      const walls = map.cellsWhere(() => true);
      map.subscribe(() => walls.size);
      return `${timed(() => clear(map)).time} ms (made in ${making.time})`;
    });
    console.log(`  ${name.padEnd(16)}${rounds.join(', ')}`);
  }
}
