import { describe, expect, it } from 'vitest';
import { rectCorners } from '../support/naive.js';
import { voronoiWorld } from '../support/voronoi.js';
import { cellOfColour, expectPictureTruth, openLab, PHASERS, SMALL } from './support/lab.js';
import { picture } from './support/page.js';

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

it.each([...PHASERS, 'pixi'])('%s overlays every ring of a polygon board', async (engine) => {
  const page = await openLab(engine, SMALL, SMALL);
  const square = (corner, side) =>
    rectCorners({ x: corner + 0.5, y: corner + 0.5, width: side, height: side });
  await page.evaluate(
    (rings) => {
      const [regions, options] = [
        new lib.PolygonBoard([['moat', rings]]),
        { color: 0xff0000, labels: false },
      ];
      if (window.app) lib.pixiOverlay(app, regions, { ...options, ...PIXI });
      else lib.phaserOverlay(scene, regions, options);
    },
    [square(20, 180), square(80, 60)],
  );
  const colourAt = await picture(page);
  const lit = Array.from({ length: 320 }, (_, x) => x).filter((x) => colourAt(x, 110)[0] > 100);
  expect(lit).toEqual([20, 80, 140, 200]);
});
