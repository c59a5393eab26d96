import type { Cell } from 'grid-bimap';
import { Graphics, GraphicsContext } from 'pixi.js';

const INK = { color: 0x0b1825, width: 1.5 };

const CREEP = new GraphicsContext()
  .circle(0, 0, 5.5)
  .fill(0xffffff)
  .stroke(INK)
  .circle(-2, -1, 1)
  .circle(2, -1, 1)
  .fill(0x0b1825);
const TOWER = new GraphicsContext()
  .roundRect(-14, -14, 28, 28, 6)
  .fill(0x8d95a5)
  .stroke(INK)
  .circle(0, 0, 9)
  .fill(0x2f7de1)
  .stroke(INK)
  .circle(0, 0, 4)
  .fill(0x9fe8ff);

export const CREEP_TINTS = [0xff6b6b, 0xffa94d, 0xffe066, 0xf783ac];
export const creepArt = (): Graphics => new Graphics(CREEP);
export const towerArt = (): Graphics => new Graphics(TOWER);

/** The two ends of each row of towers that the game starts with. */
export const FIRST_WALLS: [Cell, Cell][] = [
  [
    { col: 0, row: 4 },
    { col: 7, row: 4 },
  ],
  [
    { col: 3, row: 9 },
    { col: 10, row: 9 },
  ],
  [
    { col: 0, row: 14 },
    { col: 7, row: 14 },
  ],
];
