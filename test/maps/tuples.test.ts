import fc from 'fast-check';
import { cellKey, clusterTuples, distinctTuples, LimitError } from 'grid-bimap';
import { expect, it } from 'vitest';
import { at } from '../support/naive.js';

function naiveTuples(lists) {
  const product = lists.reduce(
    (tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])),
    [[]],
  );
  const sets = product.map((tuple) => `${tuple.toSorted()}`);
  return product.filter((tuple, i) => new Set(tuple).size === tuple.length && sets.indexOf(sets[i]) === i);
}

function naiveClusters(tuples, minDifference, mutual) {
  const clusters = [];
  for (const starter of tuples) {
    if (clusters.some((cluster) => cluster.includes(starter))) continue;
    const cluster = [starter];
    for (const tuple of tuples) {
      const differs = (member) => tuple.filter((item) => !member.includes(item)).length >= minDifference;
      if (tuple !== starter && (mutual ? cluster : [starter]).every(differs)) cluster.push(tuple);
    }
    clusters.push(cluster);
  }
  return clusters;
}

it('gives the worked example', () => {
  const tuples = [
    ...distinctTuples([
      [1, 2, 3],
      [2, 3, 4],
      [4, 5, 3],
      [5, 7, 6],
      [8, 6, 7],
    ]),
  ];
  expect([tuples.length, tuples[0]]).toEqual([42, [1, 2, 4, 5, 8]]);
  const clusters = clusterTuples(tuples, { minDifference: 2 }).map((cluster) =>
    cluster.map((tuple) => tuple.join('')),
  );
  expect(clusters).toHaveLength(23);
  expect(clusters.find(([starter]) => starter === '12357').sort()).toEqual([
    '12357',
    '12368',
    '12458',
    '12476',
    '13456',
    '13478',
  ]);
  expect(clusterTuples(tuples, { minDifference: 2, mutual: false }).map((cluster) => cluster.length)).toEqual(
    [29, 29, 29],
  );
});

it('agrees with the definitions', () => {
  const lists = fc.array(fc.array(fc.nat(9), { maxLength: 5 }), { maxLength: 4 });
  fc.assert(
    fc.property(lists, fc.nat(3), fc.boolean(), (given, minDifference, mutual) => {
      const tuples = [...distinctTuples(given)];
      expect(tuples).toEqual(naiveTuples(given));
      expect(clusterTuples(tuples, { minDifference, mutual })).toEqual(
        naiveClusters(tuples, minDifference, mutual),
      );
    }),
    { numRuns: 200 },
  );
});

it('is lazy, does not hang on dead ends, and takes a hash', () => {
  const numbers = (count) => Array.from({ length: count }, (_, i) => i);
  expect(distinctTuples(Array(20).fill(numbers(100))).next().value).toEqual(numbers(20));
  expect([...distinctTuples(Array(13).fill(numbers(12)))]).toEqual([]);
  expect([...distinctTuples([[at(0, 0)], [at(0, 0), at(1, 0)]], { hashKey: cellKey })]).toEqual([
    [at(0, 0), at(1, 0)],
  ]);
  expect(() => clusterTuples(distinctTuples(Array(9).fill(numbers(100))), { minDifference: 1 })).toThrow(
    LimitError,
  );
  expect(() => clusterTuples([], { minDifference: -1 })).toThrow(/minDifference is -1/);
});
