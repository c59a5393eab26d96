import { describe, expect, it } from 'vitest';
import { voronoiWorld } from '../support/voronoi.js';
import { cellOfColour, expectPictureTruth, openLab, SMALL } from './support/lab.js';

const FEW = { hits: 8, misses: 2 };

describe.each(['phaser4', 'phaser3', 'pixi', 'dom'])('%s', (engine) => {
  it('picks what is drawn of a turned board with slopes and gaps', async () => {
    const page = await openLab(engine, SMALL, SMALL);
    await page.evaluate(() => {
      const layout = lib.hexLayout({ tileWidth: 48, tileHeight: 30, gap: 3, origin: { x: 10, y: 55 } });
      const heights = new lib.Heightmap(new lib.GridBiMap({ layout, cols: 5, rows: 6 }));
      for (const cell of heights.keys())
        heights.setSlope(
          cell,
          [0, 1, 2, 2, 1, 0].map((rise) => 3 * rise + 4 * ((cell.col * cell.row) % 4)),
        );
      attach(heights);
      heights.grid.setLayout(lib.turnLayout(layout, 2, { col: 2, row: 2 }));
      const fill = brush();
      for (const cell of [...heights.keys()].sort(
        (a, b) => lib.depthOf(heights, a) - lib.depthOf(heights, b),
      )) {
        for (const wall of heights.walls(cell)) fill(wall, colourOf(cell, 120));
        fill(heights.corners(cell), colourOf(cell));
      }
    });
    await expectPictureTruth(page, FEW);
    await page.keep(`slopes-${engine}`);
  });

  it('picks what is drawn of a polygon board, and carries a piece over it', async () => {
    const page = await openLab(engine, SMALL, SMALL);
    await page.evaluate(
      (entries) => {
        window.regions = new lib.PolygonBoard(entries);
        const fill = brush();
        for (const cell of regions.keys()) fill(regions.corners(cell), colourOf(cell));
        window.pieces = new lib.Pieces(regions).place('army', { col: 0, row: 0 });
        attach(regions);
      },
      voronoiWorld(12, 4, 220).entries,
    );
    const colourAt = await expectPictureTruth(page, FEW);
    const { x, y } = await page.evaluate(() => {
      lib.dragPieces({ input, pieces });
      return input.cellToScreen({ col: 0, row: 0 });
    });
    await page.touch.stroke([x, y], [110, 110], [12, 208]);
    await page.frames();
    expect(await page.evaluate(() => lib.cellKey(pieces.cellOf('army')))).toBe(
      cellOfColour(colourAt(12, 208)),
    );
  });
});
