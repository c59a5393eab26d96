import { type Cell, traceCell } from 'grid-bimap';
import type Phaser from 'phaser';
import { type Game, LEVEL_HEIGHT, type Terrain } from '../rules/game.js';
import { oval, type Pen, shape, sketch, stamp } from './sketch.js';

/** Hue, saturation and lightness. Higher ground is drawn lighter. */
const COLOURS: Record<Terrain, [number, number, number]> = {
  grass: [96, 48, 52],
  forest: [112, 38, 45],
  sand: [44, 68, 72],
  water: [195, 65, 56],
};
const CLIFFS = ['#8a5a3b', '#a8734a', '#986643'];

function tree(pen: Pen): void {
  shape(pen, oval(1, 2, 10, 4), '#0003', '');
  shape(pen, 'M-2 2v-8h4v8z', '#6b4226', '');
  shape(pen, 'M0-28l7 11h-3l7 12h-22l7-12h-3z', '#2b7a4b', '#1b4d35', 1.2);
  shape(pen, 'M0-27l-6 9.5h3l-7 12h10z', '#3f9b5b', '');
}

const TUFTS = [
  [-12, -8, 9, 9],
  [10, -7, -8, 11],
  [-3, 12, 4, -12],
] as const;

function decorate(pen: Pen, terrain: Terrain, variant: number): void {
  const [x1, y1, x2, y2] = TUFTS[variant] ?? TUFTS[0];
  if (terrain === 'forest') {
    stamp(pen, 1, -1, 0.9, () => tree(pen));
    stamp(pen, -12, 9, 0.8, () => tree(pen));
    stamp(pen, 10, 13, 0.85, () => tree(pen));
  } else if (terrain === 'water') {
    for (const start of [`${x1} ${y1}`, `${x2} ${y2}`])
      shape(pen, `M${start}m-7 0q3.5 4 7 0q3.5 4 7 0`, '', '#fffa');
  } else if (terrain === 'sand') {
    shape(pen, oval(x1, y1, 2.2, 1.4), '#c9a765', '');
    shape(pen, oval(x2, y2, 1.6, 1.1), '#c9a765', '');
  } else {
    shape(pen, `M${x1} ${y1}m-3-3l1.5 3m1.5-5v5m3-3l-1.5 3`, '', '#3d7a2e88', 1.3);
    if (variant) shape(pen, oval(x2, y2, 1.7), variant > 1 ? '#fff' : '#ffe066', '');
  }
}

/** The texture of a cell as it is now, walls and all, centred on its raised top. */
export function landTexture(scene: Phaser.Scene, game: Game, cell: Cell): string {
  const { heights } = game;
  const terrain = game.terrainAt(cell);
  const level = game.levelAt(cell);
  const variant = Math.abs(cell.col * 5 + cell.row * 7) % 3;
  // Triangles point up and down by turns, so they need two sets of textures.
  const outline = [
    ...Object.values(game.layout),
    heights.layout.type === 'triangle' && (cell.col ^ cell.row) & 1,
  ];
  const { tileWidth, tileHeight, skewX = 0 } = heights.layout;
  const size: [number, number] = [tileWidth + Math.abs(skewX) + 4, tileHeight + 2 * level * LEVEL_HEIGHT + 4];
  return sketch(scene, `${outline} ${terrain} ${level} ${variant}`, size, (pen) => {
    const [hue, saturation, lightness] = COLOURS[terrain];
    const light = lightness + 4 * Math.max(0, level - 1) + variant;
    const centre = heights.cellToWorld(cell);
    stamp(pen, -centre.x, -centre.y, 1, () => {
      for (const [i, wall] of heights
        .walls(cell)
        .sort(([a], [b]) => (b?.x ?? 0) - (a?.x ?? 0))
        .entries()) {
        shape(pen, `M${wall.map(({ x, y }) => `${x} ${y}`).join('L')}Z`, CLIFFS[i] ?? '', '#5d3a24', 1);
      }
      const top = traceCell(heights, cell, new Path2D());
      shape(pen, top, `hsl(${hue - 4 * level} ${saturation}% ${light}%)`, '');
      pen.save();
      pen.clip(top);
      shape(pen, top, '', '#ffffff30', 6);
      pen.restore();
      shape(pen, top, '', `hsl(${hue} ${saturation - 10}% ${light - 17}%)`, 1.2);
    });
    decorate(pen, terrain, variant);
  });
}

export const portalTexture = (scene: Phaser.Scene): string =>
  sketch(scene, 'portal', [48, 48], (pen) => {
    shape(pen, oval(0, 0, 22), '#b58cff55', '');
    shape(pen, oval(0, 0, 17), '#4b2a99', '#e3d2ff', 2.5);
    for (let arm = 0; arm < 3; arm++) {
      pen.rotate((2 * Math.PI) / 3);
      shape(pen, 'M0 0C7-3 11 4 5 12', '', '#c9a8ff', 2.5);
    }
  });
