// Draws each layout into docs/images with the library itself. With --check, only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import * as lib from 'grid-bimap';

const FIGURES = {
  square: lib.squareLayout({ tileWidth: 60, tileHeight: 52 }),
  isometric: lib.isometricLayout({ tileWidth: 80, tileHeight: 48 }),
  staggered: lib.staggeredLayout({ tileWidth: 68, tileHeight: 60 }),
  hex: lib.hexLayout({ tileWidth: 56, tileHeight: 64 }),
  'hex-flat': lib.hexLayout({ tileWidth: 68, tileHeight: 50, staggerAxis: 'x', staggerIndex: 'even' }),
  oblique: lib.obliqueLayout({ tileWidth: 56, tileHeight: 52, skewX: 18 }),
  triangle: lib.triangleLayout({ tileWidth: 90, tileHeight: 60 }),
};

function draw(layout) {
  const grid = new lib.GridBiMap({ layout, cols: 4, rows: 3 });
  const { x, y, width, height } = grid.bounds();
  const cells = Array.from(grid, ([cell, centre]) => {
    const points = grid.corners(cell).map((corner) => `${corner.x},${corner.y}`);
    return [
      `<polygon points="${points.join(' ')}" fill="${cell.col || cell.row ? '#e3f1e0' : '#ffe29a'}" stroke="#456"/>`,
      `<text x="${centre.x}" y="${centre.y + 4}">${lib.cellKey(cell)}</text>`,
    ].join('');
  });
  const box = [x - 26, y - 26, width + 52, height + 40];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(' ')}" width="${box[2]}" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect x="${box[0]}" y="${box[1]}" width="100%" height="100%" rx="8" fill="#fff"/>
${cells.join('\n')}
<circle r="4" fill="#c22"/><text y="-9" fill="#c22">origin</text>
</svg>
`;
}

for (const [name, layout] of Object.entries(FIGURES)) {
  const path = `docs/images/${name}.svg`;
  if (!process.argv.includes('--check')) writeFileSync(path, draw(layout));
  else if (readFileSync(path, 'utf8') !== draw(layout))
    throw new Error(`${path} is stale; run "npm run figures".`);
}
