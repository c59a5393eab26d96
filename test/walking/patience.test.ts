import { describe, expect, it } from 'vitest';
import { Agenda } from '../../src/walking/agenda.js';
import { Patience } from '../../src/walking/patience.js';
import { at } from '../support/naive.js';

// The limits that the architecture page gives, one by one.

function patienceFor(kind, options = {}) {
  const hasGoal = kind === 'goal' || kind === 'route';
  const order = { kind, hasGoal, remaining: 10, mobility: { options }, settleForLess: () => true };
  const patience = new Patience(order, 0);
  patience.noteStep(at(0, 0), true, 0);
  return { order, patience };
}

/** How often something can be done before the patience is spent. */
function timesUntilSpent(patience, act) {
  let count = 0;
  while (!patience.isSpent && count < 1000) act(++count);
  return count;
}

const setBack = (patience) => () => patience.noteStep(at(1, 1), false, 0);

describe('patience', () => {
  it('lasts for 32 setbacks, or for eight times as many to new cells', () => {
    const [a, b] = [patienceFor('goal').patience, patienceFor('goal').patience];
    expect(timesUntilSpent(a, setBack(a))).toBe(33);
    expect(timesUntilSpent(b, (count) => b.noteStep(at(count, 1), false, 0))).toBe(257);
  });

  it('lasts for 32 new routes', () => {
    const { patience } = patienceFor('goal');
    expect(timesUntilSpent(patience, () => patience.tryAgain(0, () => true, false))).toBe(33);
  });

  it('lasts for 128 steps of others, however often it looks at each, between two of its own', () => {
    const { patience } = patienceFor('goal');
    patience.noteWait(0, 0);
    patience.noteStep(at(0, 0), true, 0);
    const waitForStep = (count) => {
      for (const part of [0, 30, 60]) patience.noteWait(100 * count + part, 100 * (count + 1));
    };
    expect(timesUntilSpent(patience, waitForStep)).toBe(129);
  });

  it('is never spent for a steered piece', () => {
    const { patience } = patienceFor('steer');
    expect(timesUntilSpent(patience, setBack(patience))).toBe(1000);
  });

  it('finds a piece dithering at its third setback', () => {
    const { patience } = patienceFor('goal');
    const found = [1, 2, 3].map(() => patience.tryAgain(0, () => true, false) && patience.isDithering);
    expect(found).toEqual([false, false, true]);
  });

  it('starts afresh with progress, and not with getting back to where it has been', () => {
    const { order, patience } = patienceFor('goal');
    patience.stuck.set(at(5, 5), 'rock');
    timesUntilSpent(patience, setBack(patience));
    patience.noteStep(at(0, 0), true, 7);
    expect([patience.isSpent, patience.progressAt, patience.stuck.size]).toEqual([true, 0, 1]);
    order.remaining = 9;
    patience.noteStep(at(0, 0), true, 8);
    expect([patience.isSpent, patience.progressAt, patience.stuck.size]).toEqual([false, 8, 0]);
    expect(timesUntilSpent(patience, setBack(patience))).toBe(33);
  });

  it.each([
    ['goal', 0],
    ['follow', 6],
  ])('once renewed, forgets how near it has been only if its goal moves (%s)', (kind, progressAt) => {
    const { patience } = patienceFor(kind);
    patience.renew(5);
    patience.noteStep(at(0, 0), true, 6);
    expect(patience.progressAt).toBe(progressAt);
  });

  it.each([
    ['goal', {}, 3],
    ['goal', { reroutes: 1 }, 1],
    ['route', {}, 0],
    ['follow', { reroutes: 1 }, 50],
  ])('lets a %s order with %j search in vain %i times', (kind, options, times) => {
    const { patience } = patienceFor(kind, options);
    let searches = 0;
    const inVain = () => ++searches < 0;
    while (searches < 50 && patience.tryAgain(0, inVain, false));
    expect(searches).toBe(times);
  });

  it('lets one that only stands behind another look for a way with no tries left', () => {
    const { patience } = patienceFor('goal', { reroutes: 0 });
    expect([false, true].map((isBehind) => patience.tryAgain(0, () => true, isBehind))).toEqual([
      false,
      true,
    ]);
  });

  it.each([
    ['goal', {}, false, 400],
    ['goal', { wait: 0 }, false, 50],
    ['follow', { wait: 0 }, true, 50],
    ['follow', { wait: 0 }, false, 1000],
  ])('has a %s order with %j, whose search gave %s, try again in %i ms', (kind, options, hasWay, pause) => {
    const { patience } = patienceFor(kind, options);
    patience.tryAgain(7, () => hasWay, false);
    expect(patience.nextTry(8)).toBe(7 + pause);
  });

  it('counts the wait from when the way was last found shut', () => {
    const { patience } = patienceFor('goal');
    expect([patience.nextTry(0), patience.nextTry(100)]).toEqual([400, 400]);
    patience.noteWait(200, 300);
    expect(patience.nextTry(300)).toBe(700);
    patience.noteStep(at(0, 0), true, 400);
    expect(patience.nextTry(500)).toBe(900);
  });

  it('settles for less once only, and starts afresh when it does', () => {
    const { patience } = patienceFor('goal');
    timesUntilSpent(patience, setBack(patience));
    expect([patience.settleForLess(1), patience.isSpent, patience.settleForLess(2)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('the agenda', () => {
  function logged(actors) {
    const [agenda, log] = [new Agenda(), []];
    const made = actors.map(([name, dueTime, waitingSince], serial) => ({
      dueTime,
      waitingSince,
      serial,
      endStep: () => log.push(`${name} ends at ${agenda.now}`),
      act: () => log.push(`${name} acts`),
    }));
    for (const actor of made.toReversed()) agenda.schedule(actor);
    return { agenda, log, made };
  }

  it('ends every step of a moment before anyone acts: the longest waiting first, and then the oldest', () => {
    const { agenda, log } = logged([
      ['a', 10, 5],
      ['b', 10, 5],
      ['c', 10, 2],
      ['d', 11, 0],
    ]);
    agenda.pass(10, (call) => call());
    expect(log).toEqual(['c ends at 10', 'a ends at 10', 'b ends at 10', 'c acts', 'a acts', 'b acts']);
  });

  it('passes over a time that is no longer its actor’s', () => {
    const { agenda, log, made } = logged([['a', 10, 0]]);
    made[0].dueTime = 30;
    agenda.schedule(made[0]);
    agenda.pass(50, (call) => call());
    expect([log, agenda.now]).toEqual([['a ends at 30', 'a acts'], 50]);
  });
});
