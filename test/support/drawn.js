import { readdirSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

const folder = new URL('../fixtures/tiled/', import.meta.url);

export const fixture = (name) => readFileSync(new URL(name, folder));

/** Tiled's own answers for each map, as `[name, answers]`. */
export const DRAWN = readdirSync(folder)
  .filter((file) => file.endsWith('.expected.json'))
  .map((file) => [file.replace('.expected.json', ''), JSON.parse(fixture(file))]);

export const FINITE = DRAWN.filter(([name]) => !name.startsWith('infinite'));

/** In these maps each cell has a tile of its own, so a colour of the tileset names a cell. */
export function cellsByColour(name) {
  const { tilewidth, tileheight, width, layers, tilesets } = JSON.parse(fixture(`${name}.tmj`));
  const image = PNG.sync.read(fixture(`${name}.png`));
  const cells = new Map();
  for (const [i, gid] of layers[0].data.entries()) {
    const x = Math.floor((((gid - 1) % tilesets[0].columns) + 0.5) * tilewidth);
    const y = Math.floor((Math.floor((gid - 1) / tilesets[0].columns) + 0.5) * tileheight);
    const start = 4 * (y * image.width + x);
    if (gid) cells.set(image.data.readUIntBE(start, 3), `${i % width},${Math.floor(i / width)}`);
  }
  return ([red, green, blue]) => {
    const colour = (red << 16) | (green << 8) | blue;
    return colour ? (cells.get(colour) ?? `the unknown colour ${[red, green, blue]}`) : undefined;
  };
}
