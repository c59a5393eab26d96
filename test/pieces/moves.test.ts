// @vitest-environment happy-dom
import { Walkers } from 'grid-bimap';
import { expect, it } from 'vitest';
import { SpritePieces } from '../../src/pieces/sprite-pieces.ts';
import { SQ } from '../support/layouts.js';
import { at } from '../support/naive.js';
import { reported, SPRITES, setUpPlainPage } from '../support/plain-page.js';

setUpPlainPage();

/** A sprite on its way from row 9 to row 1, by a `move` that returns `first` and then nothing. */
function inFlight(first) {
  const results = [undefined, first];
  const pieces = new SpritePieces(SQ, { move: () => results.shift() }, SPRITES);
  const sprite = { x: 0, y: 0 };
  pieces.place(sprite, at(0, 9)).place(sprite, at(0, 1));
  const isAtOwnDepth = () => sprite.depth === pieces.placementOf(sprite).depth;
  expect(isAtOwnDepth()).toBe(false);
  return { pieces, sprite, isAtOwnDepth };
}

it.each([
  ['an instant move', (pieces, sprite) => pieces.place(sprite, at(0, 0))],
  ['being put back on its cell', (pieces, sprite) => pieces.place(sprite, at(0, 1))],
  ['a step', (pieces, sprite) => new Walkers(pieces).along(sprite, [at(0, 0)])],
])('a tween that never ends loses its depth at %s', (_, act) => {
  const { pieces, sprite, isAtOwnDepth } = inFlight(new Promise(() => {}));
  act(pieces, sprite);
  expect(isAtOwnDepth()).toBe(true);
});

it('reports a tween that fails, and gives the sprite its depth', async () => {
  const { isAtOwnDepth } = inFlight(Promise.reject(new Error('in a tween')));
  await new Promise(setImmediate);
  expect([isAtOwnDepth(), reported.splice(0)]).toEqual([true, ['in a tween']]);
});
