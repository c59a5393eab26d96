import { resolve } from 'node:path';
import { BaseSequencer } from 'vitest/node';

/** The quickest first, since a mutant's run ends at its first failure. The long crowds are left out. */
const FILES = {
  walking:
    'patience bad-input taking-over idle-pieces goals flow-fields following facing previews hills game-code right-of-way steering changing-ground walkers approach gather giving-way endings traffic floors random-play'
      .split(' ')
      .map((name) => `test/walking/${name}.test.ts`),
  carrying: ['calls', 'gestures'].map((name) => `test/input/carrying/${name}.test.ts`),
}[process.env.MUTATED];

class QuickestFirst extends BaseSequencer {
  async sort(files) {
    const placeOf = ({ moduleId }) => FILES.findIndex((file) => moduleId.endsWith(file));
    return files.toSorted((a, b) => placeOf(a) - placeOf(b));
  }
}

export default {
  test: {
    root: resolve('.'),
    alias: [{ find: /^grid-bimap$/, replacement: resolve('src/index.ts') }],
    include: FILES,
    setupFiles: ['test/support/seed.ts'],
    isolate: false,
    testTimeout: 60_000,
    sequence: { sequencer: QuickestFirst },
  },
};
