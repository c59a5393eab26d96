// Ten citizens go between random cells of two roads that cross, each 21 cells long and one wide.
import { GridBiMap, Pieces, squareLayout, Walkers } from 'grid-bimap';
import { seeded } from '../support/random.js';

const JOB = 'a crossroads';
const MINUTES = 5;
const RULES = { passes: { passes: () => true }, makesWay: { makesWay: () => true } };

function tripsPerMinute(options, seed) {
  const random = seeded(seed);
  const grid = new GridBiMap({ layout: squareLayout({ tileWidth: 32 }) });
  for (let along = -10; along <= 10; along++) {
    grid.add({ col: along, row: 0 });
    grid.add({ col: 0, row: along });
  }
  const cells = [...grid.keys()];
  const pieces = new Pieces(grid).placeAll(Array.from({ length: 10 }, (_, id) => [id, cells[4 * id]]));
  const walkers = new Walkers(pieces, { closeUp: true, ...options });
  const trips = { arrived: 0, blocked: 0 };
  walkers.on('walkend', ({ result }) => trips[result]++);
  for (let frame = 0; frame < MINUTES * 3600; frame++) {
    for (const [id] of [...pieces].filter(([each]) => !walkers.isWalking(each)))
      walkers.goTo(id, random.pick(cells.filter((cell) => pieces.at(cell) !== id)));
    walkers.update(1000 / 60);
  }
  return `${Math.round(trips.arrived / MINUTES)} arrive and ${Math.round(trips.blocked / MINUTES)} are blocked`;
}

export function benchCrossroads(filter) {
  if (!JOB.includes(filter)) return;
  console.log(`\n${JOB}, in trips a minute`);
  for (const [name, options] of Object.entries(RULES))
    console.log(`  ${name}: ${[1, 2, 3].map((seed) => tripsPerMinute(options, seed)).join('; ')}`);
}
