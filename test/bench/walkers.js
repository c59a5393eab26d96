import { GridBiMap, Pieces, squareLayout, Walkers } from 'grid-bimap';
import { headlessEngine, toXY } from './grid-engine.js';

const COUNT = 1000;
const FRAME = 1000 / 60;
const FRAMES = 60;
const LANE = 20;
/** Forty lanes to a column of the board. Each walker paces its own, at one of seven speeds about 4 steps a second. */
const homeOf = (id) => ({ col: LANE * Math.floor(id / 40), row: 2 * (id % 40) });
const speedOf = (id) => 3.4 + 0.2 * (id % 7);
const IDS = Array.from({ length: COUNT }, (_, id) => id);
const SIZE = { cols: (LANE * COUNT) / 40, rows: 80 };

/** A frame is an update, and reading where to draw each walker. */
const frames = (update, xOf) => ({
  operations: FRAMES,
  run() {
    let sum = 0;
    for (let frame = 0; frame < FRAMES; frame++) {
      update();
      for (const id of IDS) sum += xOf(id);
    }
    return sum;
  },
});

const otherEnd = (id, col) => ({
  ...homeOf(id),
  col: homeOf(id).col + (col === homeOf(id).col ? LANE - 1 : 0),
});

function ours() {
  const pieces = new Pieces(new GridBiMap({ layout: squareLayout({ tileWidth: 32 }), ...SIZE }));
  const walkers = new Walkers(pieces.placeAll(IDS.map((id) => [id, homeOf(id)])), { speed: speedOf });
  const sendOn = ({ piece }) => walkers.goTo(piece, otherEnd(piece, pieces.cellOf(piece).col));
  walkers.on('walkend', sendOn);
  for (const piece of IDS) sendOn({ piece });
  return frames(
    () => walkers.update(FRAME),
    (id) => walkers.positionOf(id).x,
  );
}

function gridEngine() {
  const names = IDS.map(String);
  const engine = headlessEngine(
    Array.from({ length: SIZE.rows }, () => Array(SIZE.cols).fill(0)),
    IDS.map((id) => ({ id: names[id], startPosition: toXY(homeOf(id)), speed: speedOf(id) })),
  );
  const arrived = [...IDS];
  let time = 0;
  function update() {
    for (const id of arrived.splice(0)) {
      const goal = toXY(otherEnd(id, engine.getPosition(names[id]).x));
      engine.moveTo(names[id], goal, { algorithm: 'A_STAR' }).subscribe(() => arrived.push(id));
    }
    time += FRAME;
    engine.update(time, FRAME);
  }
  return frames(
    update,
    (id) => engine.getPosition(names[id]).x + engine.getMovementProgress(names[id]) / 1000,
  );
}

export const WALKERS = {
  'a frame of 1,000 walkers': {
    ratios: [['grid-engine, headless', 'Walkers']],
    contenders: { Walkers: ours, 'grid-engine, headless': gridEngine },
  },
};
