import {
  type Cell,
  cellKey,
  EquivalencePairs,
  type GridBiMap,
  Heightmap,
  type Layout,
  PairMap,
  Pieces,
} from 'grid-bimap';

/** What a step onto each terrain costs. */
export const TERRAIN = { grass: 1, sand: 1, forest: 2, water: Infinity };
export type Terrain = keyof typeof TERRAIN;

export const KINDS = {
  knight: { health: 7, move: 3, range: 1, damage: 3 },
  archer: { health: 4, move: 3, range: 3, damage: 2 },
  scout: { health: 5, move: 5, range: 1, damage: 2 },
  keep: { health: 8, move: 0, range: 0, damage: 0 },
};
export type Kind = keyof typeof KINDS;
export type Side = 'blue' | 'red';

/** Water is at level 0 and the lowland at 1. Each level is this many world units. */
export const LEVEL_HEIGHT = 11;
export const TOP_LEVEL = 4;

export interface Unit {
  readonly kind: Kind;
  readonly side: Side;
  health: number;
  moved: boolean;
  attacked: boolean;
}

/** The whole state of a skirmish. The player is blue. */
export class Game {
  readonly seed: number;
  readonly grid: GridBiMap;
  /** The grid's layout before the player turned the view, which is no part of a save. */
  readonly layout: Layout;
  readonly heights: Heightmap;
  readonly pieces: Pieces<Unit>;
  readonly walls = new PairMap<Cell, true>([], { hashKey: cellKey });
  readonly portals = new EquivalencePairs<Cell>([], { hashKey: cellKey });
  turn = 1;
  readonly #terrain = new Map<string, Terrain>();

  constructor(grid: GridBiMap, seed: number) {
    this.seed = seed;
    this.grid = grid;
    this.heights = new Heightmap(grid);
    this.layout = this.heights.layout;
    this.pieces = new Pieces(grid);
  }

  terrainAt(cell: Cell): Terrain {
    return this.#terrain.get(cellKey(cell)) ?? 'water';
  }

  levelAt(cell: Cell): number {
    return (this.heights.get(cell) ?? 0) / LEVEL_HEIGHT;
  }

  shape(cell: Cell, terrain: Terrain, level = this.levelAt(cell)): void {
    this.heights.set(cell, terrain === 'water' ? 0 : Math.max(1, Math.min(TOP_LEVEL, level)) * LEVEL_HEIGHT);
    this.#terrain.set(cellKey(cell), terrain);
  }

  units(side?: Side): Unit[] {
    return Array.from(this.pieces, ([unit]) => unit).filter((unit) => !side || unit.side === side);
  }

  /** The cells under a unit, its anchor first; none once it has fallen. */
  cellsOf(unit: Unit): Cell[] {
    return this.pieces.placementOf(unit)?.cells ?? [];
  }

  /** Blue wins by razing the keep or by defeating all of its defenders. */
  get winner(): Side | undefined {
    const reds = this.units('red');
    if (!this.units('blue').length) return 'red';
    return reds.length > 1 && reds.some(({ kind }) => kind === 'keep') ? undefined : 'blue';
  }
}

export const newUnit = (kind: Kind, side: Side): Unit => ({
  kind,
  side,
  health: KINDS[kind].health,
  moved: false,
  attacked: false,
});
