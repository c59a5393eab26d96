import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** A folder of Moving AI's `.map` and `.map.scen` files. They are not ours to ship, so it may be missing. */
const folder = process.env.PATH_MAPS ?? new URL('../../../shared/paths', import.meta.url).pathname;
/** The same for the maps of its multi-agent benchmark. */
const crowdFolder = process.env.CROWD_MAPS ?? new URL('../../../shared/crowds', import.meta.url).pathname;

const linesOf = (file) => readFileSync(file, 'utf8').trim().split(/\r?\n/);
const rowsOf = (file) =>
  linesOf(file)
    .slice(4)
    .map((line) => Array.from(line, (letter) => ('.GS'.includes(letter) ? 0 : 1)));

/** Its rows, with 1 for a blocked cell, if the file is there. */
export const readCrowdMap = (name) =>
  existsSync(`${crowdFolder}/${name}.map`) ? rowsOf(`${crowdFolder}/${name}.map`) : undefined;

export const PUBLISHED_MAPS = existsSync(folder)
  ? readdirSync(folder).flatMap((file) => (file.endsWith('.map') ? file.slice(0, -4) : []))
  : [];

/** `rows` has 1 for a blocked cell. The trips are spread evenly from the shortest to the longest. */
export function readPublishedMap(name, tripCount) {
  const rows = rowsOf(`${folder}/${name}.map`);
  const all = linesOf(`${folder}/${name}.map.scen`).slice(1);
  const trips = Array.from({ length: tripCount }, (_, i) => {
    const line = all[Math.floor(((i + 0.5) * all.length) / tripCount)];
    const [col, row, toCol, toRow, length] = line.split(/\s+/).slice(4).map(Number);
    return { from: { col, row }, to: { col: toCol, row: toRow }, length };
  });
  return { rows, trips };
}

export const cellsWhere = (rows, value) =>
  rows.flatMap((line, row) => line.flatMap((each, col) => (each === value ? { col, row } : [])));
