import { traceCell } from 'grid-bimap';
import type { Graphics } from 'pixi.js';
import { goals, grid, walls } from './warehouse-plan.js';

const INK = { color: 0x1c2333, width: 3 };

export function drawFloor(art: Graphics): void {
  art.clear();
  for (const cell of grid.keys()) {
    traceCell(grid, cell, art)
      .fill(walls.has(cell) ? 0x6f7a8c : 0xe6d3a8)
      .stroke({ color: 0x1c2333, alpha: 0.25 });
    const { x, y } = grid.cellToWorld(cell);
    if (goals.has(cell)) art.circle(x, y, 13).stroke({ color: 0xd6363c, width: 5 });
  }
}

const crateOf = (colour: number) => (art: Graphics) => {
  art.clear().roundRect(-25, -25, 50, 50, 5).fill(colour).stroke(INK);
  art.moveTo(-17, -17).lineTo(17, 17).moveTo(17, -17).lineTo(-17, 17).stroke(INK);
};
export const [drawCrate, drawStoredCrate] = [crateOf(0xc98a45), crateOf(0x5fbf66)];

export function drawKeeper(art: Graphics): void {
  art.clear().roundRect(-15, -4, 30, 30, 9).fill(0x2f7de1).stroke(INK);
  art.circle(0, -12, 14).fill(0xffd9b3).stroke(INK);
  art.circle(-5, -12, 2).circle(5, -12, 2).fill(INK.color);
}
