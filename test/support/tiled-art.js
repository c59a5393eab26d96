import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readTiledMap } from 'grid-bimap/tiled';
import { PNG } from 'pngjs';
import { OTHER_FOLDER, OWN_FOLDER } from './art-folders.js';
import { at, xy } from './naive.js';

const mapsIn = (folder, drawn) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .filter((file) => file.endsWith('.tmx'))
    .map((file) => [
      basename(file, '.tmx'),
      join(folder, file),
      join(folder, drawn, `${basename(file, '.tmx')}.png`),
    ]);

/** As `[name, map file, Tiled's picture]`. */
export const OWN_ART = mapsIn(OWN_FOLDER, 'drawn');
export const OTHER_ART = mapsIn(OTHER_FOLDER, 'rendered');

export const readPng = (file) => PNG.sync.read(readFileSync(file));

export const readMapFile = (file) =>
  readTiledMap(readFileSync(file), { files: (path) => readFileSync(join(dirname(file), path)) });

/** A pixel as it looks over black. */
export function pixelOf({ data, width }, x, y) {
  const start = 4 * (y * width + x);
  const alpha = data[start + 3] / 255;
  return [data[start] * alpha, data[start + 1] * alpha, data[start + 2] * alpha];
}

/** The share of a picture's pixels that `colourAt` has neither at their place nor next to it. */
export function shareUnlike(
  picture,
  colourAt,
  { isSkipped, left = 0, top = 0, width = picture.width, height = picture.height },
) {
  const step = Math.max(1, Math.round(Math.sqrt((width * height) / 30_000)));
  let [unlike, count] = [0, 0];
  for (let y = top + 1; y < top + height - 1; y += step) {
    for (let x = left + 1; x < left + width - 1; x += step) {
      if (isSkipped(x, y)) continue;
      count++;
      const wanted = pixelOf(picture, x, y);
      const isLike = (dx, dy) => colourAt(x + dx, y + dy).every((part, i) => Math.abs(part - wanted[i]) <= 6);
      const isEdge = () =>
        [-1, 1].some(
          (by) => `${pixelOf(picture, x + by, y)} ${pixelOf(picture, x, y + by)}` !== `${wanted} ${wanted}`,
        );
      if (!isLike(0, 0) && !(isEdge() && [-1, 1].some((by) => isLike(by, 0) || isLike(0, by)))) unlike++;
    }
  }
  return unlike / count;
}

/** Tiled's picture takes in whole chunks of an infinite map, and the layers' offsets. */
export function cornerOf(map, file) {
  const chunks = [...`${readFileSync(file)}`.matchAll(/<chunk x="(-?\d+)" y="(-?\d+)"/g)];
  const first = at(
    ...[1, 2].map((i) => (chunks.length ? Math.min(...chunks.map((chunk) => Number(chunk[i]))) : 0)),
  );
  const [start, zero] = [first, at(0, 0)].map((cell) => map.layout.cellToWorld(cell));
  const least = (axis) => Math.floor(Math.min(0, ...map.allLayers.map(({ offset }) => offset[axis])));
  return xy(start.x - zero.x + least('x'), start.y - zero.y + least('y'));
}

/** Whether a pixel of Tiled's picture is near a shape, which it marks, or a template's instance, which it draws wrongly. */
export function marksOf(map, corner) {
  const marked = map.objects.filter(
    ({ tile, template, visible, layer }) => (!tile || template) && visible && layer.visible,
  );
  const ends = (points, axis) => [
    Math.min(...points.map((point) => point[axis])),
    Math.max(...points.map((point) => point[axis])),
  ];
  const boxes = marked.map(({ outline }) => ({ x: ends(outline, 'x'), y: ends(outline, 'y') }));
  const isNear = ([low, high], value) => value > low - 32 && value < high + 32;
  return (x, y) => boxes.some((box) => isNear(box.x, x + corner.x) && isNear(box.y, y + corner.y));
}
