import { type Cell, type Heightmap, type Point, traceCell } from 'grid-bimap';
import { Graphics, Sprite, Texture } from 'pixi.js';
import { shape } from '../../art/sketch.js';
import { canvasOf } from './canvas.js';

const LEVEL = 10;
const TERRACES = [
  [199, 62, 56],
  [46, 62, 72],
  [92, 48, 58],
  [104, 44, 52],
  [116, 38, 48],
  [84, 20, 58],
] as const;

/** Terraces with ramps between them, and lakes in the hollows. */
export function landHeight({ x, y }: Point): number {
  const roll = Math.sin(x / 170 + 0.6) + Math.cos(y / 95) + 0.7 * Math.sin((x + 2.3 * y) / 310);
  return LEVEL * Math.max(0, Math.min(5, Math.floor(2.6 + 1.25 * roll)));
}

/** Lit from the left. */
export function tileArt(heights: Heightmap, cell: Cell): Graphics {
  const slope = heights.getSlope(cell) ?? [];
  const centre = heights.cellToWorld(cell);
  const tilt = heights
    .corners(cell)
    .reduce((sum, { x }, i) => sum + Math.sign(x - centre.x) * (slope[i] ?? 0), 0);
  const [hue, saturation, lightness] = TERRACES[Math.max(...slope) / LEVEL] ?? TERRACES[0];
  const light = lightness + 0.6 * tilt - (Math.max(...slope) > Math.min(...slope) ? 5 : 0);
  const art = new Graphics();
  for (const wall of heights.walls(cell)) art.poly(wall).fill(0x8a5a3b);
  return traceCell(heights, cell, art)
    .fill(`hsl(${hue}, ${saturation}%, ${light}%)`)
    .stroke({ color: `hsl(${hue}, ${saturation}%, ${light - 5}%)` });
}

const textures = new Map<number, Texture>();

export function houseTexture(floors: number): Texture {
  const top = -36 * floors;
  const [roof, shade] = floors % 2 ? ['#d9604a', '#b04634'] : ['#5b7db1', '#435f8c'];
  const canvas = canvasOf(104, 560, (pen) => {
    shape(pen, `M-44 0L0 22V${top + 22}L-44 ${top}z`, '#fbf0d9', '#5d4630', 2);
    shape(pen, `M44 0L0 22V${top + 22}L44 ${top}z`, '#dcc9a6', '#5d4630', 2);
    for (let y = 0; y > top; y -= 36) {
      for (const x of [-36, -18])
        shape(
          pen,
          `M${x} ${y + 12 + x / 2}l10 5v-16l-10-5zM${-x} ${y + 12 + x / 2}l-10 5v-16l10-5z`,
          '#5a8fb8',
          '',
        );
    }
    shape(pen, `M-50 ${top}L0 ${top + 25}V${top - 42}z`, roof, '#5d4630', 2);
    shape(pen, `M50 ${top}L0 ${top + 25}V${top - 42}z`, shade, '#5d4630', 2);
  });
  const texture = textures.get(floors) ?? Texture.from(canvas);
  textures.set(floors, texture);
  return texture;
}

export const houseArt = (floors: number): Sprite =>
  new Sprite({ texture: houseTexture(floors), anchor: 0.5, scale: 0.5 });
