import {
  BiMultiMap,
  distance,
  GridBiMap,
  Heightmap,
  moveCells,
  Pieces,
  turnLayout,
  Walkers,
} from 'grid-bimap';
import { expect, it } from 'vitest';
import { Carrier } from '../../src/input/carrying/carrier.js';
import { naiveNeighbors, wrapped } from '../support/graph.js';
import { HEXY, ISO, SQ } from '../support/layouts.js';
import { at, block, keyOf, keysOf, middleOf } from '../support/naive.js';
import { seeded } from '../support/random.js';

const SIDE = 8;
const SHAPES = [[at(0, 0)], [at(0, 0)], block(0, 0, 2, 1), block(0, 0, 2, 2)];
/** A carrier asks little of an input. The tests in a browser give it real ones. */
const NO_INPUT = { surface: {}, seeThrough: () => () => {} };

/** A wrapping board of hills with links, a bag beside it, and a model that knows only each piece's board, anchor and shape. */
function world(layout, random) {
  const grid = new GridBiMap({ layout, cols: SIDE, rows: SIDE });
  const heights = new Heightmap(grid);
  const [land, bag] = [heights, new GridBiMap({ layout, cols: 4, rows: 4 })].map(
    (space) => new Pieces(space),
  );
  const anyCell = () => at(random.int(0, SIDE - 1), random.int(0, SIDE - 1));
  const links = new BiMultiMap(Array.from({ length: 4 }, () => [anyCell(), anyCell()]));
  const rules = { wrap: { cols: SIDE, rows: SIDE }, diagonals: random() < 0.5, links };
  const walkers = new Walkers(land, { ...rules, speed: (piece) => 3 + piece, wait: 100 });
  const sites = [land, bag].map((pieces) => ({ pieces, link: NO_INPUT }));
  const carrier = new Carrier(sites, {}, () => () => {});
  const model = new Map();
  const [walks, faults] = [[], []];
  const counts = { steps: 0, drops: 0, seams: 0 };
  const cellsOf = ({ shape }, anchor) => moveCells(layout, shape, shape[0], anchor);
  const coveredBy = (piece, anchor) => cellsOf(piece, anchor).map((cell) => wrapped(cell, rules.wrap));

  walkers.on('stepstart', ({ piece, from, to }) => {
    const isStep = naiveNeighbors(layout, from, rules.diagonals).some(
      (cell) => keyOf(wrapped(cell, rules.wrap)) === keyOf(to),
    );
    const isLink = [...links].some(([a, b]) => keyOf(a) === keyOf(from) && keyOf(b) === keyOf(to));
    if (!(isStep || isLink) || keyOf(from) !== keyOf(model.get(piece).anchor))
      faults.push(['step', piece, from, to]);
    Object.assign(model.get(piece), { anchor: to, behind: from });
    counts.steps++;
  });
  for (const type of ['stepend', 'rest']) walkers.on(type, ({ piece }) => delete model.get(piece)?.behind);
  carrier.events.on('drop', ({ piece, to }) => {
    model.set(piece, { pieces: to.pieces, anchor: to.cell, shape: to.cells });
    counts.drops++;
  });

  const onLand = (deed) => () => land.size > 0 && deed(random.pick([...land])[0]);
  const deeds = [
    () => {
      const [piece, anchor, shape] = [random.int(0, 7), anyCell(), random.pick(SHAPES)];
      if (bag.has(piece) || !land.canPlace(piece, anchor, { footprint: shape })) return;
      land.place(piece, anchor, { footprint: shape });
      model.set(piece, { pieces: land, anchor, shape });
    },
    ...Array(3).fill(onLand((piece) => walks.push(walkers.goTo(piece, anyCell(), { closest: true })))),
    onLand((piece) => walkers.steer(piece, { x: random() - 0.5, y: random() - 0.5 })),
    () => !carrier.hold && model.size > 0 && carrier.lift(random.pick([...model.keys()])),
    () => carrier.turn(1),
    () => {
      const site = random.pick([sites[0], ...sites]);
      carrier.moveTo(site === sites[0] ? anyCell() : at(random.int(0, 3), random.int(0, 3)), site);
    },
    () => carrier.drop(),
    () => heights.set(random.pick([...grid.keys()]), random.int(0, 20)),
    () => grid.setLayout(turnLayout(layout, random.int(0, 5), anyCell())),
    () => {
      const cell = anyCell();
      const covers = (piece, anchor) =>
        piece.pieces === land && keysOf(coveredBy(piece, anchor)).includes(keyOf(cell));
      grid.delete(cell);
      for (const [id, piece] of model) {
        if (covers(piece, piece.anchor)) model.delete(id);
        else if (piece.behind && covers(piece, piece.behind)) delete piece.behind;
      }
      for (let i = 0; i < 8; i++) grid.add(anyCell());
    },
  ];

  function check() {
    const held = [];
    for (const [id, piece] of model) {
      const { pieces, anchor, behind } = piece;
      const { cells, position } = pieces.placementOf(id) ?? {};
      const covered = coveredBy(piece, anchor);
      if (keysOf(cells ?? []).join() !== keysOf(covered).join() || (land.has(id) && bag.has(id)))
        faults.push(['cells', id, cells]);
      if (pieces !== land) continue;
      held.push(...new Set(keysOf([...covered, ...(behind ? coveredBy(piece, behind) : [])])));
      const tops = cellsOf(piece, anchor).map((cell, i) => {
        const { x, y } = grid.layout.cellToWorld(cell);
        return { x, y: y - heights.get(covered[i]) };
      });
      const { x, y } = middleOf(tops);
      if (Math.hypot(position.x - x, position.y - y) > 1e-6) faults.push(['position', id, position]);
      if (cellsOf(piece, anchor).some((cell) => distance(layout, cell, wrapped(cell, rules.wrap)) > 0))
        counts.seams++;
    }
    const occupied = keysOf([...grid.keys()].filter((cell) => land.occupied.has(cell)));
    if (occupied.join() !== held.sort().join() || land.size + bag.size !== model.size)
      faults.push(['held', occupied, held]);
  }
  return { land, walkers, carrier, walks, faults, counts, check, meddle: () => random.pick(deeds)() };
}

it.each([
  ['squares', SQ],
  ['diamonds', ISO],
  ['hexes', HEXY],
])(
  'keeps large pieces whole on %s that wrap, rise, turn and go, while they walk and are carried',
  async (name, layout) => {
    for (let round = 0; round < 3; round++) {
      const random = seeded(name.length + 100 * round);
      const { land, walkers, carrier, walks, faults, counts, check, meddle } = world(layout, random);
      for (let frame = 0; frame < 700 && faults.length === 0; frame++) {
        meddle();
        check();
        walkers.update(random.between(0, 100));
        carrier.followBoards();
        check();
      }
      expect(faults).toEqual([]);
      for (const [piece] of land) walkers.stop(piece);
      await Promise.all(walks);
      expect([counts.steps > 100, counts.drops > 0, counts.seams > 0]).toEqual([true, true, true]);
    }
  },
);
