// Shows whether a change to `src/walking` has changed any walk.
// Usage: `npm run traces -- record` before the change, and `npm run traces` after it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { traceAll } from './worlds.js';

const FILE = '.cache/traces.json';

const traces = traceAll();
const names = Object.keys(traces);
const eventCount = Object.values(traces).flat().length;

if (process.argv[2] === 'record') {
  mkdirSync('.cache', { recursive: true });
  writeFileSync(FILE, JSON.stringify(traces));
  console.log(`Recorded ${eventCount} events of ${names.length} worlds in ${FILE}.`);
} else {
  const recorded = JSON.parse(readFileSync(FILE, 'utf8'));
  const changed = names.filter((name) => `${traces[name]}` !== `${recorded[name]}`);
  for (const name of changed.slice(0, 10)) {
    const [before, after] = [recorded[name] ?? [], traces[name]];
    const first = [...after, undefined].findIndex((event, i) => event !== before[i]);
    console.log(`${name}: event ${first} was "${before[first]}", and is "${after[first]}"`);
  }
  console.log(`${changed.length} of ${names.length} worlds differ.`);
  process.exitCode = changed.length > 0 ? 1 : 0;
}
