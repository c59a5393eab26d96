import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../fixtures/tiled/', import.meta.url);

export const fixture = (name) => readFileSync(new URL(name, folder));

/** Tiled's own answers for each map, as `[name, answers]`. */
export const DRAWN = readdirSync(folder)
  .filter((file) => file.endsWith('.expected.json'))
  .map((file) => [file.replace('.expected.json', ''), JSON.parse(fixture(file))]);

export const FINITE = DRAWN.filter(([name]) => !name.startsWith('infinite'));
