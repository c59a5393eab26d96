import { flowField, GridBiMap, Heightmap, Pieces, turnLayout, Walkers } from 'grid-bimap';
import { expect, it } from 'vitest';
import { LAYOUTS } from '../support/layouts.js';
import { at, keyOf } from '../support/naive.js';
import { seeded } from '../support/random.js';

/** Walkers on hills, and all that a game may do to them or to the ground under them. */
function town(layout, random) {
  const grid = new GridBiMap({ layout, cols: 6, rows: 6 });
  const heights = new Heightmap(grid);
  const pieces = new Pieces(heights);
  const walkers = new Walkers(pieces, { speed: 5, diagonals: random() < 0.5 });
  const walks = [];
  const anyCell = () => at(random.int(0, 5), random.int(0, 5));
  const withPiece = (deed) => () => pieces.size > 0 && deed(random.pick([...pieces])[0]);
  const withCell = (deed) => () => grid.size > 0 && deed(random.pick([...grid.keys()]));
  const deeds = [
    withCell((cell) => pieces.at(cell) === undefined && pieces.place(random.int(0, 6), cell)),
    withPiece((piece) => walks.push(walkers.goTo(piece, anyCell(), { closest: random() < 0.3 }))),
    withPiece((piece) => walks.push(walkers.goTo(piece, flowField(heights, anyCell())))),
    withPiece((piece) => piece !== 0 && pieces.has(0) && walks.push(walkers.follow(piece, 0))),
    withPiece((piece) => walkers.steer(piece, { x: random() - 0.5, y: random() - 0.5 })),
    withPiece((piece) => (random() < 0.2 ? pieces.remove(piece) : walkers.stop(piece))),
    withCell((cell) =>
      heights.setSlope(
        cell,
        grid.corners(cell).map(() => random.int(0, 2) * 5),
      ),
    ),
    withCell((cell) => grid.delete(cell) && grid.add(anyCell())),
    () => grid.setLayout(turnLayout(layout, random.int(0, 5), anyCell())),
  ];
  return { grid, heights, pieces, walkers, walks, meddle: () => random.pick(deeds)() };
}

it.each(LAYOUTS)(
  'keeps walkers on %s in step with a board that their own listeners change',
  async (name, layout) => {
    const random = seeded(name.length);
    const { grid, heights, pieces, walkers, walks, meddle } = town(layout, random);
    const faults = [];
    let [steps, isOver] = [0, false];
    function look() {
      for (const [piece, cell] of pieces) {
        const { x, y } = heights.cellToWorld(cell);
        const { position } = pieces.placementOf(piece);
        const isSeated = pieces.at(cell) === piece && position.x === x && position.y === y;
        if (!isSeated || !Number.isFinite(walkers.positionOf(piece).y)) faults.push([piece, cell]);
      }
      if (!isOver && random() < 0.1) meddle();
    }
    for (const source of [grid, heights, pieces]) source.subscribe(look);
    for (const type of ['stepstart', 'stepend', 'walkend', 'rest']) walkers.on(type, look);
    walkers.on('stepstart', () => steps++);
    for (let frame = 0; frame < 400; frame++) {
      meddle();
      walkers.update(random.between(0, 120));
    }
    isOver = true;
    for (const [piece] of pieces) walkers.stop(piece);
    walkers.update(1000);
    await Promise.all(walks);
    const held = [...grid.keys()].filter((cell) => pieces.occupied.has(cell));
    expect([faults, held.map(keyOf).sort()]).toEqual([
      [],
      Array.from(pieces, ([, cell]) => keyOf(cell)).sort(),
    ]);
    expect(steps).toBeGreaterThan(20);
  },
);
