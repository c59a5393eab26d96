// Usage: npm run bench [-- part of a job's name]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { benchInBrowser } from './browser.js';
import { benchClearing } from './clearing.js';
import { CONVERSIONS } from './conversions.js';
import { benchCrossroads } from './crossroads.js';
import { benchCrowds } from './crowds.js';
import { benchMaps } from './maps.js';
import { bytesAllocated } from './measure.js';
import { PATHS } from './paths.js';
import { PIECES } from './pieces.js';
import { POLYGONS } from './polygons.js';
import { STORAGE } from './storage.js';
import { WALKERS } from './walkers.js';

const JOBS = { ...CONVERSIONS, ...STORAGE, ...PIECES, ...PATHS, ...WALKERS, ...POLYGONS };
const WARM_UP = 500;
const ROUND = 80;
/** The ratios of jobs that differ only in their map. */
const allSeries = new Map();

/** In a process of its own: sets one contender up, warms it, then runs a round for each message. */
async function serve(job, name) {
  const { run, operations, bytes } = await JOBS[job].contenders[name]();
  const round = (milliseconds) => {
    const start = performance.now();
    let [runs, result] = [0, 0];
    for (; performance.now() - start < milliseconds; runs++) result = run();
    return { nanoseconds: (1e6 * (performance.now() - start)) / (runs * operations), result, bytes };
  };
  const warm = round(WARM_UP);
  process.send({ ...warm, garbage: JOBS[job].showGarbage ? bytesAllocated(run) / operations : undefined });
  process.on('message', () => process.send(round(ROUND)));
}

async function reply(child) {
  const [message] = await once(child, 'message');
  return message;
}

function showTime(nanoseconds) {
  const [size, unit] =
    nanoseconds >= 1e9
      ? [1e9, 's']
      : nanoseconds >= 1e6
        ? [1e6, 'ms']
        : nanoseconds >= 1e3
          ? [1e3, 'µs']
          : [1, 'ns'];
  return `${(nanoseconds / size).toPrecision(3)} ${unit}`;
}

async function compare(job) {
  const { contenders, ratios = [], rounds = 15, sameResults, series } = JOBS[job];
  const entries = [];
  for (const name of Object.keys(contenders)) {
    const child = fork(import.meta.filename, ['--serve', job, name], {
      execArgv: ['--expose-gc', '--no-warnings'],
    });
    child.on('exit', (code) => code && process.exit(code));
    entries.push({ name, child, ...(await reply(child)), times: [] });
  }
  for (let i = 0; i < rounds; i++) {
    for (const { child, times } of entries) {
      child.send('round');
      times.push((await reply(child)).nanoseconds);
    }
  }
  console.log(`\n${job}`);
  const medians = {};
  for (const { name, child, times, bytes, garbage, result } of entries) {
    child.kill();
    medians[name] = times.sort((a, b) => a - b)[times.length >> 1];
    const notes = [
      garbage >= 0 && `allocates ${garbage.toFixed(0)} B`,
      bytes && `keeps ${(bytes / 1e6).toPrecision(3)} MB`,
      sameResults && `${result.toFixed(1)} in all`,
    ];
    console.log(`  ${name.padEnd(34)}${showTime(medians[name]).padStart(9)}  ${notes.filter(Boolean)}`);
  }
  // Each ratio is the time of the fastest of some contenders over that of one other.
  for (const [over, under] of ratios) {
    const names = [over].flat();
    const ratio = Math.min(...names.map((name) => medians[name])) / medians[under];
    console.log(`  ${names.length > 1 ? 'the fastest peer' : over} / ${under}: ${ratio.toFixed(2)}`);
    if (series) allSeries.set(series, [...(allSeries.get(series) ?? []), ratio]);
  }
}

const [first = '', ...rest] = process.argv.slice(2);
if (first === '--serve') await serve(...rest);
else {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians of interleaved rounds.`,
  );
  for (const job of Object.keys(JOBS)) if (job.includes(first)) await compare(job);
  for (const [series, ratios] of allSeries) {
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    console.log(
      `\n${series}: a geometric mean of ${mean.toFixed(2)}, and ${Math.min(...ratios).toFixed(2)} at the least`,
    );
  }
  await benchCrowds(first);
  benchCrossroads(first);
  benchClearing(first);
  await benchInBrowser(first);
  await benchMaps(first);
}
