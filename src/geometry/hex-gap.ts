import { defineLayout, type Layout, type Offset, type TileOptions } from './layout.js';
import { distanceToOutline } from './polygon.js';
import { type Cell, copyCell, type Point } from './space.js';

/** The sizes of a hexagon. */
export interface HexSizes extends Required<TileOptions> {
  sideLength: number;
}

/**
 * Hexagons with space between them. Each lies in the middle of a slot, which is its outline with every
 * edge moved out by half the gap. The slots leave no gaps, and `layoutOf` lays them out.
 */
export function spacedHexes(tile: Layout, gap: number, layoutOf: (sizes: HexSizes) => Layout): Layout {
  const { tileWidth, tileHeight, origin, sideLength = 0 } = tile;
  const flat = tile.staggerAxis === 'x';
  const [breadth, length] = flat ? [tileHeight, tileWidth] : [tileWidth, tileHeight];
  const slope = (length - sideLength) / breadth;
  const slotLength = length + gap * Math.hypot(1, slope);
  const slotBreadth = sideLength > 0 ? breadth + gap : slotLength / slope;
  const [width, height] = flat ? [slotLength, slotBreadth] : [slotBreadth, slotLength];
  const slots = layoutOf({
    tileWidth: width,
    tileHeight: height,
    sideLength: sideLength > 0 ? slotLength - slope * slotBreadth : 0,
    origin: { x: origin.x - (width - tileWidth) / 2, y: origin.y - (height - tileHeight) / 2 },
  });
  const tileCentre = tile.cellToWorld({ col: 0, row: 0 });
  const outline = tile
    .corners({ col: 0, row: 0 })
    .map(({ x, y }) => ({ x: x - tileCentre.x, y: y - tileCentre.y }));
  // Kept, so that a pick allocates nothing.
  const slot: Cell = { col: 0, row: 0 };
  const centre: Point = { x: 0, y: 0 };

  function corners(col: number, row: number): Point[] {
    const { x, y } = slots.cellToWorld({ col, row });
    return outline.map((corner) => ({ x: x + corner.x, y: y + corner.y }));
  }

  return defineLayout(
    { ...tile, gap },
    {
      cellToWorld: slots.cellToWorld,
      worldToCell(point, out) {
        if (!slots.worldToCell(point, slot)) return undefined;
        slots.cellToWorld(slot, centre);
        const along = Math.abs(flat ? point.y - centre.y : point.x - centre.x);
        const across = Math.abs(flat ? point.x - centre.x : point.y - centre.y);
        return along <= breadth / 2 && across <= length / 2 - slope * along ? copyCell(slot, out) : undefined;
      },
      nearest(point, maxDistance) {
        const own = slots.worldToCell(point);
        const [nearest] = (own ? [own, ...slots.edgeNeighbors(own).filter(slots.has)] : [])
          .map((cell) => ({ cell, distance: distanceToOutline(point, corners(cell.col, cell.row)) }))
          .sort((a, b) => a.distance - b.distance);
        return nearest && nearest.distance <= maxDistance ? nearest.cell : undefined;
      },
      corners,
      steps: (col, row) =>
        tile.edgeNeighbors({ col, row }).map((next): Offset => [next.col - col, next.row - row]),
    },
  );
}
