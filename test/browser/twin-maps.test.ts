import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openLab, PHASERS, PIXIS, SMALL } from './support/lab.js';

// `RUNS=300` plays that many maps on each engine, and `SEED` other ones. `lab/twin-maps.js` says how they are compared.

const RUNS = Number(process.env.RUNS ?? 7);
const FIRST_SEED = Number(process.env.SEED ?? 0) * 10_000;
const STEPS = 12;
const KEPT = '.cache/screenshots';

function keepPictures(name, { pictures = [], ...fault }) {
  mkdirSync(KEPT, { recursive: true });
  for (const [i, url] of pictures.entries())
    writeFileSync(
      `${KEPT}/twin-${name}-${fault.seed}-${i ? 'sprites' : 'map'}.png`,
      url.split(',')[1],
      'base64',
    );
  return JSON.stringify(fault);
}

it.each([...PHASERS.map((engine) => [engine, 1]), ...PIXIS.map((engine) => [engine, 1]), ['pixi', 2]])(
  '%s at resolution %i draws a random map as its own sprites would, through random changes',
  { timeout: 60_000 * RUNS },
  async (engine, resolution) => {
    const page = await openLab(engine, { ...SMALL, resolution, autoStart: false, antialiasGL: false }, SMALL);
    await page.evaluate(() => {
      window.game?.loop.sleep();
      window.isLookedAt = true;
    });
    const faults = [];
    let sharp = 0;
    for (let run = 0; run < RUNS; run++) {
      const seed = FIRST_SEED + 1000 * resolution + run;
      const result = await page.evaluate((args) => compareTwins(...args), [seed, STEPS]);
      if (result.sharp === undefined) faults.push(keepPictures(engine, result));
      else sharp += result.sharp;
    }
    expect(faults).toEqual([]);
    expect(sharp).toBeGreaterThan(2 * RUNS);
  },
);
