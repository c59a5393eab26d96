import { cellKey, edgeBetween, GridBiMap, stepToward } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { applyBrush, toggleWall } from '../../demo/rules/build.ts';
import { Game, newUnit } from '../../demo/rules/game.ts';
import { newGame } from '../../demo/rules/island.ts';
import { LAYOUTS } from '../../demo/rules/layouts.ts';
import { chooseOrder, endTurn } from '../../demo/rules/opponent.ts';
import { attacksOf, canAct, carryOut, endOf, walksOf } from '../../demo/rules/orders.ts';
import { loadGame, saveGame } from '../../demo/rules/save.ts';
import { visibleCells } from '../../demo/rules/sight.ts';
import { naiveCosts } from '../support/graph.js';
import { at, xy } from '../support/naive.js';

/** One row of squares: `.` grass, `f` forest, `~` water, a digit for a hill, and units by initial (blue in capitals). */
function strip(plan) {
  const game = new Game(new GridBiMap({ layout: LAYOUTS.square, cols: plan.length, rows: 1 }), 0);
  for (const [col, sign] of [...plan].entries()) {
    game.shape(at(col, 0), { f: 'forest', '~': 'water' }[sign] ?? 'grass', Number(sign) || 1);
    const kind = { k: 'knight', a: 'archer', s: 'scout', c: 'keep' }[sign.toLowerCase()];
    if (kind) game.pieces.place(newUnit(kind, sign < 'a' ? 'blue' : 'red'), at(col, 0));
  }
  return game;
}
const destinations = (game) => walksOf(game, game.units()[0]).map((walk) => endOf(walk).col);
const targets = (game) =>
  attacksOf(game, game.units()[0]).map((order) => [endOf(order).col, order.target.kind]);

it.each([
  ['K.....', [0, 1, 2, 3]],
  ['Kf....', [0, 1, 2]],
  ['K3....', [0, 1]],
  ['K.~...', [0, 1]],
  ['KA....', [0, 2, 3]],
  ['K.a...', [0, 1]],
])('a knight on %s can stand on %j', (plan, cols) => expect(destinations(strip(plan))).toEqual(cols));

it('walks through a portal, and neither walks, sees nor strikes through a wall', () => {
  const game = strip('K.k......');
  game.portals.set(at(1, 0), at(8, 0));
  expect([destinations(game), targets(game)]).toEqual([[0, 1, 8, 7], [[1, 'knight']]]);
  toggleWall(game, edgeBetween(game.grid, at(1, 0), at(2, 0)));
  expect([targets(game), [...visibleCells(game)]]).toEqual([[], ['0,0', '1,0']]);
  toggleWall(game, edgeBetween(game.grid, at(2, 0), at(1, 0)));
  toggleWall(game, edgeBetween(game.grid, at(2, 0), at(2, 1)));
  expect(game.walls.size).toBe(0);
});

it('sees nothing behind a hill but a peak that stands above it', () => {
  expect([...visibleCells(strip('K.2..'))]).toEqual(['0,0', '1,0', '2,0']);
  expect([...visibleCells(strip('K.2.4'))]).toEqual(['0,0', '1,0', '2,0', '4,0']);
});

it('shoots over water but not through a forest, and harder from a hill', () => {
  expect([targets(strip('A~~k')), targets(strip('A~fk'))]).toEqual([[[0, 'knight']], []]);
  const game = strip('A~fk.c');
  const [archer, knight] = game.units();
  applyBrush(game, 'raise', at(0, 0));
  expect(carryOut(game, attacksOf(game, archer)[0])).toMatchObject({
    damage: 3,
    healthLeft: 4,
    target: knight,
  });
  expect(canAct(game, archer)).toBe(false);
  endTurn(game);
  expect([canAct(game, archer), game.turn]).toEqual([true, 2]);
});

it('is won with the keep or its last defender, and lost with the last unit', () => {
  expect(['Kkc', 'K.c', 'Kk.', '.kc'].map((plan) => strip(plan).winner)).toEqual([
    undefined,
    'blue',
    'blue',
    'red',
  ]);
});

it('builds within limits, and never drowns a unit', () => {
  const game = strip('K~4.');
  for (const [brush, col] of [
    ['water', 0],
    ['raise', 1],
    ['raise', 2],
    ['lower', 3],
  ])
    applyBrush(game, brush, at(col, 0));
  expect(JSON.parse(saveGame(game)).land.join(' ')).toBe('grass,1 sand,1 grass,4 grass,1');
});

describe.each(Object.entries(LAYOUTS))('on %s', (_, layout) => {
  it('makes a playable island from any seed', () => {
    for (let seed = 0; seed < 25; seed++) {
      const game = newGame(layout, seed);
      const keep = game.units().find(({ kind }) => kind === 'keep');
      expect([game.units().length, game.portals.size, game.winner]).toEqual([7, 1, undefined]);
      expect(game.cellsOf(keep).length).toBeGreaterThan(2);
    }
    expect(saveGame(newGame(layout, 3))).toBe(saveGame(newGame(layout, 3)));
  });

  it('lets the arrow keys reach every cell', () => {
    const { grid } = newGame(layout, 1);
    const exits = (cell) =>
      [xy(0, 1), xy(1, 0), xy(0, -1), xy(-1, 0)].map((arrow) => [stepToward(grid, cell, arrow) ?? cell, 1]);
    expect([...naiveCosts(at(0, 0), exits).keys()].sort()).toEqual([...grid.keys()].map(cellKey).sort());
  });

  it('plays to a loss if blue stands still, and to an end if it fights, through a save each turn', () => {
    for (const fights of [false, true]) {
      let game = newGame(layout, 1);
      while (!game.winner && game.turn < 40) {
        for (const unit of fights ? game.units('blue') : []) {
          const order = chooseOrder(game, unit);
          if (order) carryOut(game, order);
        }
        endTurn(game);
        const text = saveGame(game);
        game = loadGame(text);
        expect(saveGame(game)).toBe(text);
      }
      expect(fights ? ['blue', 'red'] : ['red']).toContain(game.winner);
    }
  });
});

it('refuses a damaged save', () => {
  const text = saveGame(newGame(LAYOUTS.hex, 1));
  const damaged = [
    text.slice(0, -9),
    'null',
    text.replace('"grass"', '"lava"'),
    text.replace('"knight"', '"constructor"'),
    text.replace('"health":7', '"health":-1'),
    text.replace(/"portals":\[\[\{"col":/, '$&1e3,"x":'),
    ...Object.keys(JSON.parse(text)).map((name) =>
      JSON.stringify({ ...JSON.parse(text), [name]: undefined }),
    ),
  ];
  for (const bad of damaged) expect(() => loadGame(bad)).toThrow();
});
