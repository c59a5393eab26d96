// Compiled by types.test.ts, never run. Each expected error must occur, or the compiler objects.
import {
  BiMap,
  type Cell,
  type CellSpace,
  EnumBiMap,
  GridBiMap,
  Heightmap,
  hexLayout,
  type Point,
  SortedBiMap,
} from 'grid-bimap';

enum Terrain {
  Grass,
  Water,
}

const layout = hexLayout({ radius: 9 });
const grid = new GridBiMap({ layout, cols: 2, rows: 2 });
const names = new BiMap([['a', 1]]);
const tiles = new EnumBiMap(Terrain, ['green', 'blue'], [[Terrain.Grass, 'green']]);

export const maps: [Map<string, number>, Map<number, string>, Map<Cell, Point>, Map<number, string>] = [
  names,
  names.inverse,
  grid,
  new SortedBiMap([[1, 'a']]),
];
export const view: ReadonlyMap<number, string> = names.asReadonly().inverse;
export const spaces: CellSpace[] = [layout, grid, grid.asReadonly(), new Heightmap(grid)];
export const colour: 'green' | 'blue' | undefined = tiles.get(Terrain.Water);
export const terrain: Terrain | undefined = tiles.inverse.get('blue');

// @ts-expect-error An outsider.
tiles.set(Terrain.Water, 'red');
// @ts-expect-error A read-only view has no writers.
names.asReadonly().inverse.set(2, 'b');
// @ts-expect-error A miss has to be handled.
grid.cellToWorld(grid.worldToCell({ x: 0, y: 0 }));
// @ts-expect-error A point is no cell.
grid.has({ x: 0, y: 0 });
