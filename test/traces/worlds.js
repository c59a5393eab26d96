import fc from 'fast-check';
import { CROWD_MAPS, drawTrips, walkersOn } from '../support/crowds.js';
import { keyOf } from '../support/naive.js';
import { seeded } from '../support/random.js';
import { build, deeds, KINDS, perform, worldOf } from '../support/random-play.js';

const WORLDS_OF_A_KIND = 1000;
/** Events are timed to this many milliseconds. */
const FRAME = 25;

/** Notes each event of some walkers with its time. `pass` lets time go by. */
function recorderOf(walkers) {
  const events = [];
  let now = 0;
  const note = (type, detailOf) =>
    walkers.on(type, (event) => events.push(`${now} ${type} ${event.piece} ${detailOf(event)}`));
  note('stepstart', ({ to, duration }) => `${keyOf(to)} ${duration.toFixed(3)}`);
  note('walkend', ({ result }) => result);
  note('bump', ({ cell, other }) => `${keyOf(cell)} ${other}`);
  note('rest', ({ piece }) => walkers.facingOf(piece));
  function pass(milliseconds) {
    for (const end = now + milliseconds; now < end; now += FRAME) walkers.update(FRAME);
  }
  return { events, pass };
}

function tracePlay(world, script) {
  const scene = build(world);
  const { events, pass } = recorderOf(scene.walkers);
  for (const deed of script) {
    perform(scene, deed);
    pass(deed.pause);
  }
  pass(15_000);
  return events;
}

function traceCrowd(rows, count, order) {
  const trips = drawTrips(rows, count, 1);
  const walkers = walkersOn(
    rows,
    trips.map(({ from }) => from),
  );
  const { events, pass } = recorderOf(walkers);
  const random = seeded(count);
  for (const [id, { to }] of trips.entries()) order(walkers, id, to, random);
  pass(60_000);
  return events;
}

/** Each gives its order to one piece of a crowd. */
const CROWD_ORDERS = {
  alone: (walkers, id, to) => walkers.goTo(id, to),
  'with diagonals': (walkers, id, to) => walkers.goTo(id, to, { diagonals: true, closeUp: false }),
  'in parties': (walkers, id, to, random) =>
    id % 5 === 0 ? walkers.goTo(id, to) : walkers.follow(id, id - random.int(1, id % 5)),
  'in squads': (walkers, id, to) =>
    id % 10 === 9 &&
    walkers.gather(
      Array.from({ length: 8 }, (_, i) => id - i),
      to,
    ),
};

/** The events of every world, by its name. */
export function traceAll() {
  const traces = {};
  for (const kind of KINDS) {
    const plays = fc.sample(fc.tuple(worldOf(kind), deeds), { seed: 1, numRuns: WORLDS_OF_A_KIND });
    for (const [i, [world, script]] of plays.entries()) traces[`${kind} ${i}`] = tracePlay(world, script);
  }
  for (const { name, rows, count } of CROWD_MAPS) {
    for (const [manner, order] of Object.entries(CROWD_ORDERS))
      traces[`${name}, ${manner}`] = traceCrowd(rows, count, order);
  }
  return traces;
}
