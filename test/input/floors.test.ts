import { expect, it } from 'vitest';
import { IDENTITY } from '../../src/geometry/matrix.ts';
import { traceVisible } from '../../src/input/camera/overlay.ts';
import { neighborToward } from '../../src/input/gestures/locator.ts';
import { bridge } from '../support/floors.js';
import { at, xy } from '../support/naive.js';

it('labels the top floor that shows, with its own numbers', () => {
  const { floors } = bridge();
  const path = { moveTo() {}, lineTo() {}, closePath() {} };
  const labels = () =>
    traceVisible(floors, IDENTITY, { x: 70, y: 100, width: 40, height: 9 }, path).labels.map(
      ({ text }) => text,
    );
  expect(labels()).toEqual(['2,3', '3,3↑']);
  floors.setVisible('deck', false);
  expect(labels()).toEqual(['2,3', '3,3']);
});

it('swipes up a ramp and down it, and not from under the deck onto it', () => {
  const { floors, up } = bridge();
  const swipe = (cell, dx) => neighborToward(floors, cell, xy(0, 0), xy(dx, 0));
  expect([swipe(at(2, 3), 9), swipe(up(3, 3), -9), swipe(at(3, 3), -9)]).toEqual([
    up(3, 3),
    at(2, 3),
    undefined,
  ]);
});
