import type { Point, TileMapOptions } from 'grid-bimap';
import { shape } from '../../art/sketch.js';
import { canvasOf } from './canvas.js';

const FRAMES: [path: string, fill: string][] = [
  ['M-9-12l9 20h-18zM8-19l11 27h-22z', '#1f6b3a'],
  ['M-19 12l13-32l9 16l6-9l11 25z', '#9aa3b2'],
  ['M-12 12v-24h5v5h4v-5h6v5h4v-5h5v24z', '#f6f1e4'],
];

/** A wood, a peak and a town, side by side. */
export const landSheet = (): TileMapOptions['sheet'] => ({
  image: canvasOf(3 * 48, 48, (pen) => {
    pen.translate(-48, 0);
    for (const [path, fill] of FRAMES) {
      shape(pen, path, fill);
      pen.translate(48, 0);
    }
  }),
  tileWidth: 48,
});

/** Rolling noise, from about −1 to 1. */
export function noiseAt({ x, y }: Point, wavelength: number): number {
  const wave = (angle: number) =>
    Math.sin(((x * Math.cos(angle) + y * Math.sin(angle)) * angle) / wavelength + angle ** 2);
  return (wave(1) + wave(2.2) + 0.7 * wave(3.3) + 0.4 * wave(7.9)) / 2.5;
}
