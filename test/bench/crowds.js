import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cellsWhere } from '../support/benchmark-maps.js';
import { CROWD_MAPS, drawTrips, SPEED, walkersOn } from '../support/crowds.js';
import { seeded } from '../support/random.js';
import { headlessEngine, toXY } from './grid-engine.js';
import { bytesKept } from './measure.js';

const FRAME = 1000 / 60;
const SEEDS = [1, 2, 3];
/** Milliseconds of computing after which a contender's runs on a map are cut short. */
const BUDGET = 60_000;

/** Each gives the function that runs a frame, and calls `arrive` with the number of a trip that is over. */
const CONTENDERS = {
  Walkers(rows, trips, arrive) {
    const walkers = walkersOn(
      rows,
      trips.map(({ from }) => from),
    );
    walkers.on('walkend', ({ piece, result }) => result === 'arrived' && arrive(piece));
    for (const [id, { to }] of trips.entries()) walkers.goTo(id, to);
    return () => walkers.update(FRAME);
  },
  'grid-engine'(rows, trips, arrive) {
    const engine = headlessEngine(
      rows,
      trips.map(({ from }, id) => ({ id: `${id}`, startPosition: toXY(from), speed: SPEED })),
    );
    const retries = { algorithm: 'A_STAR', noPathFoundStrategy: 'RETRY', pathBlockedStrategy: 'RETRY' };
    for (const [id, { to }] of trips.entries())
      engine.moveTo(`${id}`, toXY(to), retries).subscribe(({ result }) => result === 'SUCCESS' && arrive(id));
    let time = 0;
    return () => {
      time += FRAME;
      engine.update(time, FRAME);
    };
  },
};

function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

function showFrames(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, slow, slowest] = [0.5, 0.99, 1].map((share) =>
    sorted[Math.floor(share * (sorted.length - 1))].toFixed(2),
  );
  return `frames: median ${median} ms, 99% ${slow}, slowest ${slowest}`;
}

/** The run ends when nobody has arrived for a minute. The figure counts those who did. */
function crossMap(contender, rows, count) {
  const totals = { sent: 0, arrived: 0, time: 0, alone: 0 };
  const deadline = performance.now() + BUDGET;
  let cutAt;
  const frames = [];
  for (const seed of SEEDS) {
    if (cutAt) break;
    totals.sent += count;
    const trips = drawTrips(rows, count, seed);
    let [now, latest, left] = [0, 0, count];
    const update = contender(rows, trips, (id) => {
      totals.arrived++;
      totals.time += now;
      totals.alone += trips[id].alone;
      latest = now;
      left--;
    });
    while (left > 0 && now < latest + 60_000 && !cutAt) {
      now += FRAME;
      frames.push(timed(update));
      if (performance.now() > deadline) cutAt = `cut short ${(now / 1000).toFixed(0)} s into run ${seed}`;
    }
  }
  return { share: totals.arrived / totals.sent, figure: totals.time / totals.alone, frames, cutAt };
}

function benchMaps() {
  for (const { name: map, rows, count, yardstick } of CROWD_MAPS) {
    console.log(`\na crowd of ${count} on ${map}`);
    for (const name of Object.keys(CONTENDERS)) {
      const { share, figure, frames, cutAt = '' } = crossMap(CONTENDERS[name], rows, count);
      const beside = yardstick ? `, ${(figure / yardstick).toFixed(2)} × PIBT` : '';
      const time = `${figure.toFixed(3)} × the lone walks${beside}`;
      console.log(
        `  ${name.padEnd(12)}${(100 * share).toFixed(1).padStart(5)}% arrive in ${time}; ${showFrames(frames)} ${cutAt}`,
      );
    }
  }
}

/** Two halves with scattered rocks, and a wall between them that has one door. */
function twoHalves(side) {
  const random = seeded(3);
  const middle = side / 2;
  const isBlocked = (col, row) =>
    col === middle ? row !== middle : Math.abs(col - middle) > 2 && random() < 0.05;
  const rows = Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, col) => Number(isBlocked(col, row))),
  );
  const near = (col, count) =>
    cellsWhere(rows, 0)
      .filter((cell) => Math.abs(cell.col - col) < 10 && Math.abs(cell.row - middle) < 12)
      .slice(0, count);
  return { rows, door: { col: middle, row: middle }, near };
}

/** The second of two runs, so that the code is warm. The first frame is the one in which the orders are given. */
function benchOrders(title, seconds, setUp) {
  const [, [first, ...frames]] = [0, 1].map(() => {
    const { walkers, give } = setUp();
    return Array.from({ length: seconds * 60 }, (_, frame) =>
      timed(() => {
        if (frame === 0) give();
        walkers.update(FRAME);
      }),
    );
  });
  console.log(`  ${title.padEnd(36)}the order ${first.toFixed(1)} ms; later ${showFrames(frames)}`);
}

function ordered(side, count, give, { isShut = false } = {}) {
  const { rows, door, near } = twoHalves(side);
  const [starts, goals] = [near(side / 2 - 25, count), near(side / 2 + 25, count)];
  const walkers = walkersOn(rows, starts, { makesWay: (piece) => piece !== 'crate' });
  const ids = starts.map((_, id) => id);
  if (isShut) walkers.pieces.place('crate', door).place('leader', near(side / 2 + 25, count + 1).at(-1));
  return { walkers, give: () => give(walkers, ids, goals) };
}

const sendEach = (walkers, ids, goals) => ids.map((id) => walkers.goTo(id, goals[id]));

function benchSlowFrames() {
  const gather = (walkers, ids, goals) => walkers.gather(ids, goals.at(-1));
  const follow = (walkers, ids) => ids.map((id) => walkers.follow(id, 'leader'));
  function chase(walkers, ids, goals) {
    walkers.pieces.place('leader', goals[0]);
    walkers.goTo('leader', { col: 298, row: 298 }, { closest: true, speed: 2 });
    follow(walkers, ids);
  }
  console.log('\ncrowds at one door of a 300 × 300 board');
  benchOrders('goTo for each of 200', 40, () => ordered(300, 200, sendEach));
  benchOrders('gather for 200', 40, () => ordered(300, 200, gather));
  benchOrders('50 followers of one who walks off', 30, () => ordered(300, 50, chase));
  benchOrders('goTo for 50 who are shut out', 30, () => ordered(300, 50, sendEach, { isShut: true }));
  benchOrders('50 followers who are shut out', 30, () => ordered(300, 50, follow, { isShut: true }));
  for (const side of [100, 300, 900]) {
    const { walkers, give } = ordered(side, 200, sendEach);
    const bytes = bytesKept(() => {
      give();
      walkers.update(10_000);
      return walkers;
    });
    console.log(`  200 under way on ${side} × ${side} keep ${(bytes / 1e6).toFixed(2)} MB`);
  }
}

const JOBS = { 'crowds on maps': benchMaps, 'crowds at one door': benchSlowFrames };

/** Each job gets a process of its own, in which it can collect garbage. */
export async function benchCrowds(wanted) {
  for (const job of Object.keys(JOBS).filter((name) => name.includes(wanted)))
    await once(fork(import.meta.filename, [job], { execArgv: ['--expose-gc', '--no-warnings'] }), 'exit');
}

if (process.argv[1] === import.meta.filename) JOBS[process.argv[2]]();
