import { seeded } from '../support/random.js';

/** The bytes that what `make` returns keeps alive, on the heap and in array buffers. */
export function bytesKept(make) {
  const used = () => {
    gc();
    gc();
    return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  };
  const before = used();
  globalThis.kept = make();
  const bytes = used() - before;
  globalThis.kept = undefined;
  return bytes;
}

/** The bytes that one run leaves for the garbage collector: the median of nine. */
export function bytesAllocated(run) {
  const samples = Array.from({ length: 9 }, () => {
    gc({ type: 'minor' });
    const before = process.memoryUsage().heapUsed;
    run();
    return process.memoryUsage().heapUsed - before;
  });
  return Math.max(0, samples.sort((a, b) => a - b)[4]);
}

export function seededList(length, make) {
  const random = seeded(7);
  return Array.from({ length }, (_, i) => make(random, i));
}

export const pointsIn = ({ x = 0, y = 0, width, height }, count = 4096) =>
  seededList(count, (random) => ({ x: x + random() * width, y: y + random() * height }));

/** A contender that calls `call` on each input. The results are summed, so that no call can be dropped. */
export const overEach = (inputs, call) => ({
  operations: inputs.length,
  run() {
    let sum = 0;
    for (let i = 0; i < inputs.length; i++) sum += call(inputs[i]);
    return sum;
  },
});
