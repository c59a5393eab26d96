// Usage: npm run mutate -- walking|carrying [one line in how many] [which of them]
// Plants small bugs with Stryker, and lists those that the folder's quick tests let through.
import { readdirSync, readFileSync } from 'node:fs';
import { Stryker } from '@stryker-mutator/core';

const FOLDERS = { walking: 'src/walking', carrying: 'src/input/carrying' };
const [name, every = 1, offset = 0] = process.argv.slice(2);
const folder = FOLDERS[name];
if (!folder) throw new Error(`Name a folder to mutate: ${Object.keys(FOLDERS).join(' or ')}.`);

/** A sample takes the mutants that lie within one of its lines. */
function rangesOf(file) {
  if (Number(every) === 1) return [file];
  const numbers = [...readFileSync(file, 'utf8').split('\n').keys()].map((index) => index + 1);
  return numbers.filter((line) => line % every === Number(offset)).map((line) => `${file}:${line}-${line}`);
}

process.env.MUTATED = name;
process.env.RUNS = '20';
await new Stryker({
  mutate: readdirSync(folder).flatMap((file) => rangesOf(`${folder}/${file}`)),
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.js', related: false },
  // Stryker would read the real one through an API that TypeScript 7 lacks.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  ignorePatterns: ['.cache', 'dist', 'docs', 'demo', 'test/fixtures'],
  tempDirName: `.cache/stryker-${name}`,
  concurrency: 2,
  reporters: ['clear-text', 'json', 'progress-append-only'],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `.cache/mutants-${name}.json` },
}).runMutationTest();
