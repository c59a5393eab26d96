import fc from 'fast-check';
import { CellMap, Floors, flowField, GridBiMap, neighbors, Pieces, Walkers } from 'grid-bimap';
import { lifted } from './floors.js';
import { HEXY, SQ, TRI } from './layouts.js';
import { at, block, keyOf } from './naive.js';

// Small worlds as plain data, so that a failure shrinks. A number stands for a piece or a cell, counted round the list.

const LAYOUTS = { squares: SQ, hexes: HEXY, triangles: TRI, floors: SQ };
export const KINDS = Object.keys(LAYOUTS);

const PAIRS = { all: () => true, some: (a, b) => (a + b) % 2 === 0, oneWay: (a, b) => a < b };
const index = fc.nat(47);
const pair = fc.constantFrom(...Object.keys(PAIRS));
const someOf = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });

export const movement = someOf({
  diagonals: fc.constant(true),
  cutCorners: fc.constantFrom(true, 'squeeze'),
  diagonalCost: fc.constant(Math.SQRT2),
  closeUp: fc.constant(true),
  passes: pair,
  makesWay: pair,
  wait: fc.constantFrom(0, 100),
});
const orderOptions = fc.oneof(
  fc.constant({}),
  someOf({
    within: fc.constantFrom(0, 1, 2),
    closest: fc.constant(true),
    reroutes: fc.constantFrom(0, 1),
    passes: pair,
    makesWay: pair,
    speed: fc.constantFrom(3, 11),
  }),
);

/** A board with holes, and some pieces. */
export const worldOf = (kind, options = movement) =>
  fc.record({
    kind: fc.constant(kind),
    cols: fc.integer({ min: 2, max: 7 }),
    rows: fc.integer({ min: 1, max: 5 }),
    wraps: fc.nat(5).map((number) => number === 5),
    holes: fc.array(index, { maxLength: 10 }),
    pieces: fc.array(fc.record({ cell: index, size: fc.nat(11), speed: fc.constantFrom(4, 4, 5, 7) }), {
      minLength: 2,
      maxLength: 7,
    }),
    options,
  });

const ORDERS = 'goTo goTo goTo field along queue follow follow follow approach gather steer stop'.split(' ');
const EDITS = 'place swap remove clear snap wall unwall delete add'.split(' ');

export const deeds = fc.array(
  fc.record({
    type: fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...ORDERS) },
      { weight: 1, arbitrary: fc.constantFrom(...EDITS) },
    ),
    piece: index,
    other: index,
    cell: index,
    options: orderOptions,
    pause: fc.constantFrom(0, 0, 60, 250, 900),
  }),
  { minLength: 1, maxLength: 16, size: 'max' },
);

const nth = (items, number) => items[number % items.length];
const withFunctions = (options) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [name, PAIRS[value] ?? value]));

/** On floors, a deck lies over the top row, with a ramp at one end and a ladder at the other. */
function spaceOf(kind, ground, cols) {
  if (kind !== 'floors') return ground;
  const deck = new GridBiMap({ layout: lifted(SQ, 20), cells: block(1, 0, cols - 1, 1) });
  const floors = new Floors(Object.entries({ ground, deck }));
  floors.join(at(0, 0), floors.cellOn('deck', at(1, 0)));
  floors.join(at(cols - 1, 0), floors.cellOn('deck', at(cols - 1, 0)));
  return floors;
}

export function build({ kind, cols, rows, wraps, holes, pieces: placings, options }) {
  const ground = new GridBiMap({ layout: LAYOUTS[kind], cols, rows });
  const space = spaceOf(kind, ground, cols);
  const cells = [...space.keys()];
  for (const hole of holes) if (ground.size > 2) ground.delete(nth(cells, hole));
  const pieces = new Pieces(space);
  for (const [piece, { cell, size }] of placings.entries()) {
    const footprint = size < 10 || kind === 'triangles' ? block(0, 0, 1, 1) : block(0, 0, 2, size - 9);
    const move = [piece, nth([...space.keys()], cell), { footprint }];
    if (pieces.canPlace(...move)) pieces.place(...move);
  }
  const obstacles = new CellMap();
  const wrap = wraps && cols % 2 === 0 && cols > 2 ? { cols } : undefined;
  const rules = { ...withFunctions(options), obstacles, wrap };
  const walkers = new Walkers(pieces, { ...rules, speed: (piece) => placings[piece].speed });
  return { ground, space, cells, pieces, obstacles, rules, walkers };
}

/** Does one deed. Returns the promise of an order that has a goal. */
export function perform({ ground, space, cells, pieces, obstacles, rules, walkers }, deed) {
  const all = Array.from(pieces, ([each]) => each);
  const [piece, other, cell] = [nth(all, deed.piece), nth(all, deed.other), nth(cells, deed.cell)];
  const options = withFunctions(deed.options);
  if (piece === undefined) return undefined;
  function stroll(from) {
    const way = [from];
    for (let i = 0; i < 4; i++) way.push(nth(neighbors(space, way.at(-1)), deed.cell >> i) ?? way.at(-1));
    return way;
  }
  const isSmallAndAlone = (each) =>
    pieces.placementOf(each).cells.flatMap((own) => pieces.allAt(own)).length === 1;
  const actions = {
    goTo: () => walkers.goTo(piece, cell, options),
    field: () => walkers.goTo(piece, flowField(space, cell, rules), options),
    along: () => walkers.along(piece, stroll(pieces.cellOf(piece)), options),
    queue: () =>
      walkers.routeOf(piece).length > 0 &&
      space.has(walkers.routeOf(piece).at(-1)) &&
      void walkers.along(piece, stroll(walkers.routeOf(piece).at(-1)), { queue: true }),
    follow: () => piece !== other && void walkers.follow(piece, other, options),
    approach: () => piece !== other && walkers.approach(piece, other, options),
    gather: () => walkers.gather([piece, other, nth(all, deed.cell)], cell, options),
    steer: () => walkers.steer(piece, { x: Math.cos(deed.cell), y: Math.sin(deed.cell) }),
    stop: () => walkers.stop(piece),
    place: () => pieces.canPlace(piece, cell) && pieces.place(piece, cell),
    snap: () => pieces.snap(piece, pieces.placementOf(piece).position, deed.cell % 2),
    swap: () => [piece, other].every(isSmallAndAlone) && pieces.swap(piece, other),
    remove: () => pieces.remove(piece),
    clear: () => pieces.clear(),
    wall: () => obstacles.set(cell, true),
    unwall: () => obstacles.clear(),
    delete: () => ground.delete(cell),
    add: () => cell.row < 9 && ground.add(cell),
  };
  const result = actions[deed.type]();
  return result instanceof Promise ? result : undefined;
}

/**
 * Plays a world at one frame rate. Keys stay down for as long as any walk goes on, up to `longest` milliseconds.
 * Then it waits for two quiet seconds, again up to `longest`, and then some more.
 */
export async function play(world, script, { frame, longest }) {
  const scene = build(world);
  const { pieces, walkers } = scene;
  const history = [];
  let [now, lastStep, unsettled] = [0, 0, 0];
  walkers.on('stepstart', ({ piece, to }) => history.push(`${piece}>${keyOf(to)}`));
  walkers.on('walkend', ({ piece, result }) => history.push(`${piece} ${result}`));
  async function pass(milliseconds) {
    const count = history.length;
    for (let left = milliseconds; left > 1e-9; left -= frame) walkers.update(Math.min(left, frame));
    now += milliseconds;
    if (history.length > count) lastStep = now;
    for (let turn = 0; turn < 4; turn++) await undefined;
  }
  for (const deed of script) {
    const walk = perform(scene, deed);
    if (walk) unsettled++;
    walk?.then(() => unsettled--);
    await pass(deed.pause);
  }
  const start = now;
  while (unsettled > 0 && now < start + longest) await pass(500);
  const settledAt = now;
  for (const [piece] of pieces) walkers.steer(piece, undefined);
  do await pass(500);
  while (now < Math.max(settledAt, lastStep) + 2000 && now < settledAt + longest);
  const [restedAt, stepsAtRest] = [now, history.length];
  await pass(3000);
  const covered = Array.from(pieces, ([piece]) => pieces.placementOf(piece).cells.map(keyOf)).flat();
  // An edit can leave more pieces than there is room for.
  const hasRoom = ([piece]) =>
    pieces.placementOf(piece).cells.some((cell) => pieces.allAt(cell).length > 1) &&
    scene.cells.some((each) => pieces.canPlace(piece, each));
  return {
    history,
    unsettled,
    timeToSettle: settledAt - start,
    timeToRest: restedAt - settledAt,
    lateSteps: history.slice(stepsAtRest),
    sharedCells: [...pieces].some(hasRoom) ? covered.filter((key, i) => covered.indexOf(key) !== i) : [],
  };
}
