import {
  CellMap,
  cellKey,
  Floors,
  fieldOfView,
  findPath,
  floodFill,
  flowField,
  GridBiMap,
  Heightmap,
  PairMap,
  Pieces,
  squareLayout,
} from 'grid-bimap';
import { cellsWhere, PUBLISHED_MAPS, readPublishedMap } from '../support/benchmark-maps.js';
import { seeded } from '../support/random.js';
import { overEach, seededList } from './measure.js';

const TRIP_COUNT = 12;
const PRICES = [1, 2, 3, 5];
const layout = squareLayout({ tileWidth: 32 });
const whole = (rows) => new GridBiMap({ layout, cols: rows[0].length, rows: rows.length });
const withHoles = (rows) => new GridBiMap({ layout, cells: cellsWhere(rows, 0) });
const scattered = (side, share) =>
  seededList(side, (random) => Array.from({ length: side }, () => (random() < share ? 1 : 0)));

/** Rooms of 15 × 15, with a door in each wall. */
function rooms(side) {
  const doorOf = (a, b) => seeded(a * 997 + b).int(1, 15);
  const isWall = (across, along) => across % 16 === 0 && along % 16 !== doorOf(across, along >> 4);
  return Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, col) => (isWall(col, row) || isWall(row, col) ? 1 : 0)),
  );
}

function seededMap(rows, tripCount = TRIP_COUNT) {
  const middle = withHoles(rows).nearestCell({ x: 16 * rows.length, y: 16 * rows.length });
  const cells = floodFill(withHoles(rows), middle);
  return {
    rows,
    trips: seededList(tripCount, (random) => ({ from: random.pick(cells), to: random.pick(cells) })),
  };
}

const MAPS = PUBLISHED_MAPS.length
  ? Object.fromEntries(PUBLISHED_MAPS.map((name) => [name, () => readPublishedMap(name, TRIP_COUNT)]))
  : { 'scattered rocks': () => seededMap(scattered(512, 0.15)), rooms: () => seededMap(rooms(512)) };

const lengthOf = (points) =>
  points.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);

const ours =
  (makeBoard, makeOptions) =>
  ({ rows, trips }) => {
    const [grid, options] = [makeBoard(rows), makeOptions(rows)];
    return overEach(trips, ({ from, to }) => findPath(grid, from, to, options).cost);
  };

const pathfinding =
  (makeFinder) =>
  async ({ rows, trips }) => {
    const library = (await import('pathfinding')).default;
    const [grid, finder] = [new library.Grid(rows), makeFinder(library)];
    // A search uses its grid up. Only the nodes that it queued are reset, which is far quicker than the clone that its manual advises.
    const used = [];
    const { push } = library.Heap.prototype;
    library.Heap.prototype.push = function (node) {
      used.push(node);
      return push.call(this, node);
    };
    return overEach(trips, ({ from, to }) => {
      for (const node of used.splice(0)) node.opened = node.closed = node.parent = node.h = undefined;
      return lengthOf(finder.findPath(from.col, from.row, to.col, to.row, grid));
    });
  };

/** Its quickest search, NBA*, on a graph that is built beforehand. */
const ngraph =
  (diagonals) =>
  async ({ rows, trips }) => {
    const graph = (await import('ngraph.graph')).default();
    const idOf = ({ col, row }) => row * rows[0].length + col;
    const steps = [
      [1, 0],
      [0, 1],
      ...(diagonals
        ? [
            [1, 1],
            [-1, 1],
          ]
        : []),
    ];
    for (const cell of cellsWhere(rows, 0)) graph.addNode(idOf(cell), cell);
    for (const { col, row } of cellsWhere(rows, 0)) {
      for (const [dx, dy] of steps) {
        const isOpen = [rows[row + dy]?.[col + dx], rows[row][col + dx], rows[row + dy]?.[col]].every(
          (each) => each === 0,
        );
        if (isOpen) graph.addLink(idOf({ col, row }), idOf({ col: col + dx, row: row + dy }));
      }
    }
    const measure = ({ data: a }, { data: b }) => {
      const [dx, dy] = [Math.abs(a.col - b.col), Math.abs(a.row - b.row)];
      return diagonals ? dx + dy + (Math.SQRT2 - 2) * Math.min(dx, dy) : dx + dy;
    };
    const finder = (await import('ngraph.path')).default.nba(graph, {
      distance: measure,
      heuristic: measure,
    });
    return overEach(trips, ({ from, to }) =>
      lengthOf(finder.find(idOf(from), idOf(to)).map(({ data }) => [data.col, data.row])),
    );
  };

async function easystar({ rows, trips, prices }) {
  const finder = new (await import('easystarjs')).default.js();
  finder.setGrid(rows.map((line, row) => line.map((wall, col) => (wall ? 0 : (prices?.[row][col] ?? 1)))));
  finder.setAcceptableTiles(PRICES);
  for (const price of PRICES) finder.setTileCost(price, price);
  finder.enableSync();
  return overEach(trips, ({ from, to }) => {
    let cost = 0;
    finder.findPath(from.col, from.row, to.col, to.row, (path) => {
      cost = prices ? path.slice(1).reduce((sum, { x, y }) => sum + prices[y][x], 0) : path.length - 1;
    });
    finder.calculate();
    return cost;
  });
}

async function l1({ rows, trips }) {
  const map = (await import('ndarray')).default(rows.flat(), [rows.length, rows[0].length]);
  const planner = (await import('l1-path-finder')).default(map);
  return overEach(trips, ({ from, to }) => planner.search(from.row, from.col, to.row, to.col, []));
}

const OCTILE = { diagonals: true, diagonalCost: Math.SQRT2 };
const octileOf = ({ DiagonalMovement, Heuristic }) => ({
  diagonalMovement: DiagonalMovement.OnlyWhenNoObstacles,
  heuristic: Heuristic.octile,
});
const asksRows = (rows) => ({ has: ({ col, row }) => rows[row][col] === 1 });

const EIGHT_WAY = {
  findPath: ours(withHoles, () => OCTILE),
  'findPath, obstacles by a function': ours(whole, (rows) => ({ ...OCTILE, obstacles: asksRows(rows) })),
  'pathfinding A*': pathfinding((library) => new library.AStarFinder(octileOf(library))),
  'pathfinding jump points': pathfinding((library) => new library.JumpPointFinder(octileOf(library))),
  'ngraph.path': ngraph(true),
};
const FOUR_WAY = {
  findPath: ours(withHoles, () => ({})),
  'pathfinding A*': pathfinding((library) => new library.AStarFinder()),
  easystarjs: easystar,
  'ngraph.path': ngraph(false),
  'l1-path-finder, prepared': l1,
};

const jobsOf = (series, contenders) =>
  Object.entries(MAPS).map(([name, readMap]) => [
    `${series} on ${name}`,
    {
      series,
      rounds: 7,
      sameResults: true,
      ratios: [[Object.keys(contenders).filter((each) => !/^(findPath|l1)/.test(each)), 'findPath']],
      contenders: Object.fromEntries(
        Object.entries(contenders).map(([each, make]) => [each, () => make(readMap())]),
      ),
    },
  ]);

/** 128 × 128 with 20% walls, given by a function. With terrain, each patch of 8 × 8 has one of the prices. */
function gameJob(hasTerrain) {
  const patches = seededList(256, (random) => random.pick(PRICES));
  const prices = seededList(128, (_, row) =>
    Array.from({ length: 128 }, (_, col) => patches[16 * (row >> 3) + (col >> 3)]),
  );
  const terrain = hasTerrain && { cost: ({ col, row }) => prices[row][col], minCost: 1 };
  const readMap = () => seededMap(scattered(128, 0.2), 100);
  return {
    sameResults: true,
    ratios: [['easystarjs', 'findPath']],
    contenders: {
      findPath: () => ours(whole, (rows) => ({ obstacles: asksRows(rows), ...terrain }))(readMap()),
      easystarjs: () => easystar({ ...readMap(), prices: hasTerrain ? prices : undefined }),
    },
  };
}

function oddOneOut() {
  const readMap = () => seededMap(rooms(256));
  const [a, b] = [1, 2].map((col) => ({ col, row: 1 }));
  const walls = new PairMap([], { hashKey: cellKey }).set(a, b, true);
  const moved = (rows) => withHoles(rows).set(a, { x: 40, y: 40 });
  return {
    sameResults: true,
    contenders: {
      neither: () => ours(withHoles, () => ({}))(readMap()),
      'one hand-placed cell': () => ours(moved, () => ({}))(readMap()),
      'one wall': () => ours(withHoles, () => ({ walls }))(readMap()),
    },
  };
}

/** Rooms of 256 × 256 with bridges over their walls, beside the same ground as one board. */
function bridged(bridgeCount, options) {
  const readMap = () => seededMap(rooms(256));
  function floorsOver(rows) {
    const [ground, deck] = [withHoles(rows), new GridBiMap({ layout })];
    const floors = new Floors(Object.entries({ ground, deck }));
    for (const { col, row } of seededList(bridgeCount, (random) => ({
      col: 16 * random.int(1, 15),
      row: 16 * random.int(0, 15) + 8,
    }))) {
      deck.add({ col, row });
      for (const side of [-1, 1]) floors.join({ col: col + side, row }, floors.cellOn('deck', { col, row }));
    }
    return floors;
  }
  return {
    ratios: [['floors', 'one board']],
    contenders: {
      'one board': () => ours(withHoles, () => options)(readMap()),
      floors: () => ours(floorsOver, () => options)(readMap()),
    },
  };
}

function goalForms() {
  const grid = new GridBiMap({ layout, cols: 100, rows: 100 });
  const seek = (goal) => () =>
    overEach([{ col: 0, row: 0 }], (from) => findPath(grid, from, goal, { within: 20 }).cost);
  return {
    sameResults: true,
    ratios: [['a test', 'a list']],
    contenders: {
      'a list': seek([{ col: 90, row: 90 }]),
      'a test': seek(({ col, row }) => col === 90 && row === 90),
    },
  };
}

const FIELD_SIDE = 500;
const FIELD_GOAL = { col: 250, row: 250 };
const crowd = () => scattered(FIELD_SIDE, 0.04).with(250, Array(FIELD_SIDE).fill(0));

function field() {
  const rows = crowd();
  const grid = whole(rows);
  const pieces = new Pieces(grid).placeAll(cellsWhere(rows, 1).map((cell, i) => [i, cell]));
  return {
    operations: 1,
    run: () => flowField(grid, FIELD_GOAL, { obstacles: pieces.occupied }).costFrom({ col: 0, row: 250 }),
  };
}

function bareField() {
  const blocked = Uint8Array.from(crowd().flat());
  function run() {
    const steps = new Int32Array(blocked.length).fill(-1);
    const queue = new Int32Array(blocked.length);
    let end = 0;
    const visit = (node, count) => {
      if (steps[node] >= 0 || blocked[node]) return;
      steps[node] = count;
      queue[end++] = node;
    };
    visit(FIELD_GOAL.row * FIELD_SIDE + FIELD_GOAL.col, 0);
    for (let start = 0; start < end; start++) {
      const node = queue[start];
      const [col, count] = [node % FIELD_SIDE, steps[node] + 1];
      if (col > 0) visit(node - 1, count);
      if (col < FIELD_SIDE - 1) visit(node + 1, count);
      if (node >= FIELD_SIDE) visit(node - FIELD_SIDE, count);
      if (node < blocked.length - FIELD_SIDE) visit(node + FIELD_SIDE, count);
    }
    return steps[250 * FIELD_SIDE];
  }
  return { operations: 1, run };
}

/** Rooms of 8 × 6, with a corridor from each wall to the next room. */
const dungeon = () =>
  Array.from({ length: 200 }, (_, row) =>
    Array.from({ length: 200 }, (_each, col) =>
      (col % 14 < 8 && row % 11 < 6) || col % 14 === 3 || row % 11 === 2 ? 0 : 1,
    ),
  );

function sightJob(rows, radius = 30) {
  const eyes = (map) =>
    seededList(80, (random) => ({ col: random.int(40, 160), row: random.int(40, 160) }))
      .filter(({ col, row }) => map[row][col] === 0)
      .slice(0, 16);
  function ours(given) {
    const map = rows();
    const [grid, options] = [whole(map), { ...given, opaque: asksRows(map).has }];
    return overEach(eyes(map), (eye) => fieldOfView(grid, eye, radius, options).length);
  }
  return {
    ratios: [
      ['rot-js', 'fieldOfView'],
      ['rot-js', 'round, with lit walls'],
    ],
    contenders: {
      fieldOfView: () => ours({ diagonals: true }),
      'round, with lit walls': () => ours({ round: true, lightWalls: true }),
      async 'rot-js'() {
        const map = rows();
        const sight = new (await import('rot-js')).default.FOV.PreciseShadowcasting(
          (col, row) => map[row][col] === 0,
        );
        return overEach(eyes(map), (eye) => {
          const seen = [];
          sight.compute(eye.col, eye.row, radius, (col, row) => seen.push({ col, row }));
          return seen.length;
        });
      },
    },
  };
}

/** Rolling hills of slopes, on which an eye sees some of the land. */
function sightOverHills(radius) {
  const grid = new GridBiMap({ layout, cols: 200, rows: 200 });
  const heights = new Heightmap(grid);
  const heightAt = ({ x, y }) => 24 * (Math.sin(x / 130) + Math.sin(y / 170));
  for (const cell of grid.keys()) heights.setSlope(cell, grid.corners(cell).map(heightAt));
  const eyes = seededList(16, (random) => ({ col: random.int(40, 160), row: random.int(40, 160) }));
  return overEach(
    eyes,
    (eye) => fieldOfView(heights, eye, radius, { diagonals: true, eyeHeight: 24 }).length,
  );
}

function hopeless() {
  const grid = new GridBiMap({ layout, cols: 1000, rows: 1000 });
  const goal = { col: 503, row: 500 };
  const obstacles = new CellMap([[goal, true]]);
  return overEach([{ col: 500, row: 500 }], (from) => findPath(grid, from, goal, { obstacles })?.cost ?? 0);
}

export const PATHS = {
  ...Object.fromEntries([...jobsOf('8-way paths', EIGHT_WAY), ...jobsOf('4-way paths', FOUR_WAY)]),
  'a game’s path, obstacles by a function': gameJob(false),
  'a game’s path, with terrain costs': gameJob(true),
  'a path among rooms, on a board with one oddity': oddOneOut(),
  'a path with 2 bridges': bridged(2, {}),
  'a path with 100 bridges': bridged(100, {}),
  'a path with 100 bridges, to within 1': bridged(100, { within: 1 }),
  'a path to within 20 of a goal': goalForms(),
  'a path to a blocked goal on 1000 × 1000': { contenders: { findPath: hopeless } },
  'a flow field over 500 × 500 among pieces': {
    sameResults: true,
    ratios: [['flowField', 'a bare breadth-first search']],
    contenders: { flowField: field, 'a bare breadth-first search': bareField },
  },
  'sight over hills': {
    contenders: { 'to 10 cells': () => sightOverHills(10), 'to 30 cells': () => sightOverHills(30) },
  },
  'sight to 30 cells, in the open': sightJob(() => scattered(200, 0)),
  'sight to 30 cells, 2% opaque': sightJob(() => scattered(200, 0.02)),
  'sight to 30 cells, 10% opaque': sightJob(() => scattered(200, 0.1)),
  'sight to 10 cells, in a dungeon': sightJob(dungeon, 10),
  'sight to 30 cells, in a dungeon': sightJob(dungeon),
};
