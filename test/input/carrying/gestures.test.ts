// @vitest-environment happy-dom
import { cellCursor, dragPieces, PolygonBoard, squareLayout } from 'grid-bimap';
import { describe, expect, it, vi } from 'vitest';
import { at, block, keysOf, rectCorners, xy } from '../../support/naive.js';
import {
  frames,
  middleOf,
  mouse,
  plainBoard,
  press,
  reported,
  send,
  setUpPlainPage,
} from '../../support/plain-page.js';
import { addSprite, game, placeOf, squares } from './support.js';

setUpPlainPage();

const inBag = (col, row) => [320 + middleOf(col, row)[0], middleOf(col, row)[1]];

describe('a drag', () => {
  it('keeps the grabbed spot under the finger, and drops on the cell under the piece', () => {
    const { a, heard } = game();
    mouse.carry([40, 54], [140, 100]);
    expect(placeOf(a)).toEqual([148, 94]);
    mouse.up([140, 100]);
    expect([heard(), placeOf(a)]).toEqual([['lift a 1,1', 'drop a 4,2'], middleOf(4, 2)]);
  });

  it('holds a large piece by the cell that was pressed, also when it turns', () => {
    const { board, drag } = game();
    const bar = addSprite(board, 'bar', 0, 4, 3, 1);
    mouse.carry(middleOf(2, 4), middleOf(5, 2));
    expect(placeOf(bar)).toEqual(middleOf(4, 2));
    drag.turn();
    expect(placeOf(bar)).toEqual(middleOf(5, 1));
    mouse.up(middleOf(5, 2));
    expect(keysOf(board.pieces.placementOf(bar).cells)).toEqual(['5,0', '5,1', '5,2']);
  });

  it('takes a sprite from where a tween has it', () => {
    const { a } = game();
    Object.assign(a, { x: 58, y: 42 });
    mouse.carry(middleOf(1, 1), [100, 100]);
    expect(placeOf(a)).toEqual([110, 94]);
  });

  it.each([
    ['on another piece', middleOf(3, 1), 'cancel a refused'],
    ['just over the edge', [192 + 14, 48], 'drop a 5,1'],
    ['well over the edge', [192 + 18, 48], 'cancel a outside'],
    ['on the other board', inBag(2, 0), 'drop a bag 2,0'],
  ])('that ends %s gives %o', (_, to, result) => {
    const { heard } = game();
    mouse.drag(middleOf(1, 1), to);
    expect(heard('drop cancel')).toEqual([result]);
  });

  it('is refused by a board on which the piece has no room', () => {
    const { board, heard } = game();
    addSprite(board, 'pole', 0, 4, 4, 1);
    mouse.drag(middleOf(0, 4), inBag(0, 0));
    expect(heard('cancel')).toEqual(['cancel pole refused']);
  });

  it('lands on the last of two boards that overlap, unless that is off or under a button', () => {
    const { bag, heard, drag } = game();
    bag.at = xy(128, 0);
    for (const change of [{}, { state: 'off' }, { state: 'on', blocker: 'hud' }, { blocker: 'world' }]) {
      mouse.carry(middleOf(1, 1), middleOf(0, 0));
      Object.assign(bag, change);
      heard();
      mouse.move(middleOf(5, 0));
      expect(heard('preview')).toEqual([change.state ? 'preview a 5,0 true' : 'preview a bag 1,0 true']);
      drag.cancel();
      mouse.up(middleOf(5, 0));
    }
  });

  it('is drawn on the board that it last was over, until that is switched off', () => {
    const { a, bag } = game();
    mouse.carry(middleOf(1, 1), inBag(0, 0));
    mouse.move([600, 400]);
    expect([a.drawnOn, placeOf(a)]).toEqual(['bag', [280, 400]]);
    bag.state = 'off';
    frames();
    expect([a.drawnOn, placeOf(a)]).toEqual(['board', [600, 400]]);
  });

  it('tells of each move of the finger, and lets a piece hang over an edge by half of a cell’s shorter side', () => {
    const { board, heard } = game();
    board.grid.setLayout(squareLayout({ tileWidth: 32, tileHeight: 64 }));
    mouse.carry([48, 96], [192 + 14, 96]);
    expect(heard('preview').at(-1)).toBe('preview a 5,1 true');
    mouse.move([192 + 18, 96]);
    expect(heard('carry preview')).toEqual(['carry a 210,96', 'preview a - false']);
  });

  it('leaves Escape to the game once it is over, and takes it first until then', () => {
    const { drag } = game();
    document.addEventListener('keydown', (event) => event.stopPropagation(), { once: true });
    mouse.carry(middleOf(1, 1), middleOf(0, 0));
    expect([press('Escape'), drag.held, press('Escape')]).toEqual([true, undefined, false]);
  });

  it('carries a piece over polygons', () => {
    const regions = block(0, 0, 2, 1).map((cell) => [
      cell,
      rectCorners({ x: 100 * cell.col, y: 0, width: 100, height: 100 }),
    ]);
    const board = plainBoard(new PolygonBoard(regions));
    const army = addSprite(board, 'army', 0, 0);
    dragPieces(board);
    mouse.carry([40, 50], [120, 20]);
    expect(placeOf(army)).toEqual([130, 20]);
    mouse.up([120, 20]);
    expect(placeOf(army)).toEqual([150, 50]);
  });

  it('lifts nothing from an empty cell, by another button, or that is hidden or may not be lifted', () => {
    const { b, heard } = game({ canLift: ({ id }) => id !== 'c' });
    b.hidden = true;
    mouse.drag(middleOf(1, 1), middleOf(0, 0), { button: 1 });
    for (const from of [middleOf(0, 4), middleOf(3, 1), middleOf(3, 3)]) mouse.drag(from, middleOf(0, 0));
    expect(heard()).toEqual([]);
  });

  it('holds a camera from the press on a piece that can be lifted, and keeps it from following until the drop', () => {
    const log = [];
    const cameraAtPress = () => ({ hold: () => log.push('hold'), release() {} });
    const stopFollowing = ({ id }) => log.push(`stop ${id}`) && (() => log.push('again'));
    game({ canLift: ({ id }) => id === 'a' }, { surface: { cameraAtPress, stopFollowing } });
    for (const place of [middleOf(0, 0), middleOf(3, 1), middleOf(1, 1)]) mouse.click(place);
    expect(log.splice(0)).toEqual(['hold']);
    mouse.drag(middleOf(1, 1), middleOf(0, 0));
    expect(log).toEqual(['hold', 'stop a', 'hold', 'again']);
  });

  it('tells of nothing under a still finger, until the board or the camera changes', () => {
    const { b, board, heard } = game();
    mouse.carry(middleOf(1, 1), middleOf(2, 2));
    heard();
    frames(3);
    expect(heard('carry preview')).toEqual([]);
    board.pieces.place(b, at(2, 2));
    frames();
    expect(heard('preview')).toEqual(['preview a 2,2 false']);
    board.at = xy(32, 0);
    frames();
    expect(heard('carry preview')).toEqual(['carry a 48,80', 'preview a 1,2 true']);
  });

  it('puts a sprite back under the finger before each picture, but leaves one that has not been moved', () => {
    const draws = new Set();
    const onDraw = (draw) => draws.add(draw) && (() => draws.delete(draw));
    const { a, drag } = game({}, { surface: { onDraw } });
    const xAfterTween = () => {
      a.x = 5;
      for (const draw of draws) draw();
      return a.x;
    };
    mouse.carry(middleOf(1, 1), [100, 100]);
    expect(xAfterTween()).toBe(100);
    drag.cancel();
    expect(draws.size).toBe(0);
    drag.lift(a);
    expect(xAfterTween()).toBe(5);
  });

  it('goes back if canDrop throws as the finger lifts', () => {
    const { heard, drag } = game({ canDrop: () => JSON.parse('{') });
    mouse.drag(middleOf(1, 1), middleOf(0, 0));
    expect([drag.held, heard('cancel'), reported.splice(0).length > 0]).toEqual([
      undefined,
      ['cancel a refused'],
      true,
    ]);
  });

  it('lifts no other while a drop waits, which a pause does not end', () => {
    const { a, board, drag, heard } = game({ confirmDrop: () => new Promise(() => {}), tapToMove: true });
    mouse.drag(middleOf(1, 1), [10, 10]);
    mouse.drag(middleOf(3, 1), middleOf(0, 4));
    for (const place of [middleOf(3, 1), [600, 400]]) mouse.click(place);
    board.state = 'paused';
    frames(2);
    expect([drag.held, placeOf(a), heard()]).toEqual([a, middleOf(0, 0), ['lift a 1,1']]);
  });
});

describe('calling off', () => {
  it.each([
    ['Escape', () => expect([press('a'), press('Escape'), press('Escape')]).toEqual([false, true, false])],
    ['the right button in a move', () => send('pointermove', { button: 2, buttons: 3 })],
    [
      'the right button of another pointer',
      () => send('pointerdown', { button: 2, buttons: 2, pointerId: 7, pointerType: 'pen', clientX: -9 }),
    ],
    ['the browser', () => send('pointercancel')],
    ['a pause', ({ board }) => [Object.assign(board, { state: 'paused' }), frames()]],
  ])('is done by %s', (_, callOff) => {
    const scene = game();
    mouse.carry(middleOf(1, 1), middleOf(0, 0));
    callOff(scene);
    expect([scene.heard('cancel'), placeOf(scene.a)]).toEqual([['cancel a called-off'], middleOf(1, 1)]);
    mouse.up(middleOf(0, 0));
    frames(2);
    expect(scene.heard('carry drop')).toEqual([]);
  });

  it('is not done by the right button coming up, or by the middle one', () => {
    const { a, drag } = game();
    drag.lift(a);
    send('pointermove', { button: 2, buttons: 1 });
    send('pointermove', { button: 1, buttons: 6 });
    expect(drag.held).toBe(a);
  });

  it('keeps one menu shut, if that comes soon', () => {
    const { a, drag } = game();
    const menusAfter = (milliseconds) => {
      drag.lift(a);
      send('pointermove', { button: 2, buttons: 2 });
      vi.advanceTimersByTime(milliseconds);
      return [send('contextmenu'), send('contextmenu')];
    };
    expect([menusAfter(1900), menusAfter(2100)]).toEqual([
      [true, false],
      [false, false],
    ]);
  });

  it('is done by a pause of the board that a piece is over, unless a finger can take it off that', () => {
    const { a, bag, drag } = game();
    mouse.carry(middleOf(1, 1), inBag(0, 0));
    bag.state = 'paused';
    frames();
    expect(drag.held).toBe(a);
    drag.lift(a);
    drag.moveTo(at(0, 0), bag.pieces);
    frames();
    expect(drag.held).toBe(undefined);
  });
});

describe('edgeScroll', () => {
  function scrolled(options, place) {
    const { board } = game(options);
    mouse.carry(middleOf(1, 1), place);
    frames(10);
    board.input.destroy();
    return [board.at.x, board.at.y].map((part) => Math.round(part) + 0);
  }

  it.each([
    [{ edgeScroll: true }, [635, 200], [-96, 0]],
    [{ edgeScroll: 100 }, [2, 478], [16, -16]],
    [{ edgeScroll: 100 }, [200, 30], [0, 8]],
    [{ edgeScroll: 100 }, [200, 50], [0, 0]],
    [{}, [635, 200], [0, 0]],
  ])('with %o and a finger at %o moves the world by %o in ten frames', (options, place, shift) => {
    expect(scrolled(options, place)).toEqual(shift);
  });
});

describe('taps', () => {
  it('do nothing without tapToMove', () => {
    const { heard } = game();
    mouse.click(middleOf(1, 1));
    expect(heard()).toEqual([]);
  });

  it('lift a piece, preview under the mouse, and put it down', () => {
    const { a, heard } = game({ tapToMove: true });
    mouse.click(middleOf(1, 1), { button: 1 });
    mouse.click(middleOf(0, 0));
    mouse.click(middleOf(1, 1));
    mouse.move(middleOf(2, 2));
    expect([heard('lift preview'), placeOf(a)]).toEqual([
      ['lift a 1,1', 'preview a 2,2 true'],
      middleOf(1, 1),
    ]);
    mouse.click(inBag(1, 1));
    expect([heard(), a.drawnOn]).toEqual([['drop a bag 1,1'], 'bag']);
  });

  it.each([
    ['itself', {}, middleOf(1, 1), ['cancel a called-off']],
    ['no board', {}, [600, 400], ['cancel a called-off']],
    ['another piece', {}, middleOf(3, 1), ['cancel a called-off', 'lift b 3,1']],
    ['one that it swaps with', { swap: true }, middleOf(3, 1), ['drop a 3,1']],
    ['one that cannot be lifted', { canLift: ({ id }) => id === 'a' }, middleOf(3, 1), ['cancel a refused']],
    ['a cell that is refused', { canDrop: () => false }, middleOf(0, 0), ['cancel a refused']],
  ])('on %s end a selection', (_, options, place, events) => {
    const { heard } = game({ tapToMove: true, ...options });
    mouse.click(middleOf(1, 1));
    heard();
    mouse.click(place);
    expect(heard()).toEqual(events);
  });

  it('put a turned piece down where it is, and draw one in that would hang over the edge', () => {
    const { board, drag, heard } = game({ tapToMove: true });
    const bar = addSprite(board, 'bar', 0, 3, 2, 1);
    mouse.click(middleOf(0, 3));
    drag.turn();
    mouse.click(middleOf(0, 3));
    expect(keysOf(board.pieces.placementOf(bar).cells)).toEqual(['0,3', '0,4']);
    mouse.click(middleOf(0, 3));
    mouse.click(middleOf(5, 4));
    expect(heard('drop')).toEqual(['drop bar 0,3', 'drop bar 5,3']);
  });

  it.each([
    ['its own cells', middleOf(1, 2), middleOf(3, 2), ['4,1', '4,2', '4,3']],
    ['its turned end', middleOf(2, 3), middleOf(5, 4), ['5,2', '5,3', '5,4']],
  ])('leave a piece turned when it is then dragged by %s', (_, from, to, cells) => {
    const { board, drag, heard } = game({ tapToMove: true });
    const bar = addSprite(board, 'bar', 1, 2, 3, 1);
    mouse.click(middleOf(1, 2));
    drag.turn();
    heard();
    mouse.drag(from, to);
    expect([keysOf(board.pieces.placementOf(bar).cells), heard('turn cancel')]).toEqual([cells, []]);
  });

  it('keep a selected piece on its cell when the layout changes under the mouse', () => {
    const { a, board } = game({ tapToMove: true });
    mouse.click(middleOf(1, 1));
    mouse.move(middleOf(4, 4));
    board.grid.setLayout(squareLayout({ tileWidth: 48 }));
    mouse.move(middleOf(4, 2));
    frames();
    expect(placeOf(a)).toEqual([72, 72]);
  });
});

describe('keys', () => {
  function withCursor(options) {
    const scene = game(options);
    const bar = addSprite(scene.board, 'bar', 0, 3, 2, 1);
    const cursor = cellCursor(scene.board.input, { label: 'Board' });
    cursor.moveTo(at(0, 3));
    cursor.focus();
    return { ...scene, bar, cursor };
  }

  it.each([[{}], [{ tapToMove: true }]])(
    'take a piece along, also by less than its size, with %o',
    (options) => {
      const { bar, heard } = withCursor(options);
      for (const key of ['Enter', 'Enter', 'Enter', 'ArrowRight']) press(key);
      expect(placeOf(bar)).toEqual([64, 112]);
      press('Enter');
      expect(heard()).toEqual(['lift bar 0,3', 'cancel bar called-off', 'lift bar 0,3', 'drop bar 1,3']);
    },
  );

  it('turn it with R, and back with Shift', () => {
    const { bar, heard } = withCursor();
    expect([press('r'), press('Enter'), press('x'), press('r')]).toEqual([false, true, false, true]);
    expect(placeOf(bar)).toEqual([16, 128]);
    press('R', { shiftKey: true });
    expect([heard('turn'), placeOf(bar)]).toEqual([
      ['turn bar 1', 'turn bar -1'],
      [32, 112],
    ]);
  });

  it('leave R alone for a piece that code holds, and in a game that does not listen for turns', () => {
    const { a, drag } = withCursor();
    press('Enter');
    drag.lift(a);
    expect(press('r')).toBe(false);
    const board = plainBoard(squares(1, 1));
    addSprite(board, 'rook', 0, 0);
    const deaf = dragPieces(board);
    cellCursor(board.input, { label: 'Board' }).focus();
    expect([press('Enter'), press('r'), deaf.held.id]).toEqual([true, false, 'rook']);
  });
});
