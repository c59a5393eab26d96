// @vitest-environment happy-dom
import fc from 'fast-check';
import { dragPieces, squareLayout, Walkers } from 'grid-bimap';
import { describe, expect, it } from 'vitest';
import { at, keysOf } from '../../support/naive.js';
import { frames, plainBoard, press, reported, setUpPlainPage } from '../../support/plain-page.js';
import { addSprite, CARRIED, game, placeOf, squares } from './support.js';

setUpPlainPage();

const ALL = 'lift carry preview turn drop cancel';
const answered = () => new Promise((done) => setImmediate(done));

describe('a piece that code carries', () => {
  it('is drawn over each cell, keeps its own until the drop, and is told of in order', () => {
    const { drag, a, heard, contents } = game();
    expect([drag.lift(a), drag.moveTo(at(2, 2)), drag.moveTo(at(2, 2))]).toEqual([true, true, true]);
    expect([drag.held, placeOf(a), a.depth, contents()[0]]).toEqual([a, [80, 80], CARRIED, 'a 1,1']);
    expect([drag.drop(), drag.held, a.depth < CARRIED, contents()[0]]).toEqual([
      true,
      undefined,
      true,
      'a 2,2',
    ]);
    expect(heard(ALL)).toEqual([
      'lift a 1,1',
      'carry a 80,80',
      'preview a 2,2 true',
      'carry a 80,80',
      'preview a - false',
      'drop a 2,2',
    ]);
  });

  it.each([
    ['on another', at(3, 1), 'refused'],
    ['off the board', at(9, 9), 'outside'],
  ])('goes back from %s', (_, cell, reason) => {
    const { drag, a, heard } = game();
    const cancels = [];
    drag.on('cancel', ({ wasRefused }) => cancels.push(wasRefused));
    drag.lift(a);
    drag.moveTo(at(0, 0));
    expect([drag.moveTo(cell), drag.drop(), placeOf(a), a.depth < CARRIED]).toEqual([
      false,
      false,
      [48, 48],
      true,
    ]);
    drag.lift(a);
    drag.cancel();
    expect([heard('cancel'), cancels]).toEqual([
      [`cancel a ${reason}`, 'cancel a called-off'],
      [true, false],
    ]);
  });

  it('does nothing with none held', () => {
    const { drag, heard } = game();
    drag.turn();
    drag.cancel();
    expect([drag.moveTo(at(0, 0)), drag.drop(), heard(ALL)]).toEqual([false, false, []]);
  });

  it('turns about the cell that it is held by, and is turned back if it is called off', () => {
    const { drag, board, heard } = game();
    const bar = addSprite(board, 'bar', 0, 3, 2, 1);
    drag.lift(bar);
    drag.moveTo(at(0, 0));
    drag.turn();
    drag.drop();
    expect(keysOf(board.pieces.placementOf(bar).cells)).toEqual(['0,0', '0,1']);
    drag.lift(bar);
    drag.turn(2);
    drag.turn(1);
    drag.cancel();
    expect(heard('turn cancel')).toEqual([
      'turn bar 1',
      'turn bar 2',
      'turn bar 1',
      'turn bar -3',
      'cancel bar called-off',
    ]);
    expect(keysOf(board.pieces.placementOf(bar).cells)).toEqual(['0,0', '0,1']);
  });

  it('takes its sprite to another board and back, and stays over the board that it is on', () => {
    const { drag, a, bag, board, contents } = game();
    drag.lift(a);
    drag.moveTo(at(0, 0), bag.pieces);
    drag.moveTo(at(1, 0));
    expect([a.drawnOn, placeOf(a)]).toEqual(['bag', [48, 16]]);
    drag.moveTo(at(1, 0), board.pieces);
    expect(a.drawnOn).toBe('board');
    drag.moveTo(at(1, 0), bag.pieces);
    drag.cancel();
    expect(a.drawnOn).toBe('board');
    drag.lift(a);
    drag.moveTo(at(2, 2), bag.pieces);
    drag.drop();
    expect([a.drawnOn, contents()[0]]).toEqual(['bag', 'a bag 2,2']);
  });

  it('swaps across boards, but not if the other would not fit', () => {
    const { drag, a, c, bag, contents, board } = game({ swap: true });
    const [gem, plank] = [addSprite(bag, 'gem', 0, 0), addSprite(bag, 'plank', 0, 1, 3, 1)];
    const moves = [];
    drag.on('drop', ({ swapped, hasMoved, captured }) => moves.push([swapped, hasMoved, captured]));
    board.pieces.place(c, at(5, 4));
    drag.lift(c);
    expect(drag.moveTo(at(0, 1), bag.pieces)).toBe(false);
    drag.lift(a);
    drag.moveTo(at(0, 0), bag.pieces);
    drag.drop();
    expect([gem.drawnOn, plank.drawnOn, moves]).toEqual(['board', 'bag', [[gem, true, []]]]);
    expect(contents()).toEqual(['a bag 0,0', 'b 3,1', 'c 5,4', 'gem 1,1', 'plank bag 0,1']);
  });

  it('captures before it swaps, and hands the game no sprite that has been destroyed', () => {
    const { drag, a, b, c, board, contents } = game({ swap: true, captures: (_, other) => other.id !== 'c' });
    const moves = [];
    drag.on('drop', ({ swapped, captured, hasMoved }) =>
      moves.push([swapped?.id, captured.map(({ id }) => id), hasMoved]),
    );
    const d = addSprite(board, 'd', 5, 4);
    board.pieces.subscribe(() => Object.assign(d, { destroyed: !board.pieces.has(d) }));
    for (const other of [b, c, d, a]) {
      drag.lift(a);
      drag.moveTo(board.pieces.cellOf(other));
      drag.drop();
    }
    expect(contents()).toEqual(['a 5,4', 'c 3,1']);
    expect(moves).toEqual([
      [undefined, ['b'], true],
      ['c', [], true],
      [undefined, [], true],
      [undefined, [], false],
    ]);
  });

  it('tells the same cells of two boards apart, and gives every cell of a landing', () => {
    const { drag, board, bag } = game();
    const seen = [];
    drag.on('preview', ({ to }) => to && seen.push([to.pieces === bag.pieces, keysOf(to.cells)]));
    drag.on('drop', ({ hasMoved }) => seen.push(hasMoved));
    drag.lift(addSprite(board, 'bar', 0, 0, 2, 1));
    for (const { pieces } of [board, bag]) drag.moveTo(at(0, 0), pieces);
    expect([drag.held.depth, drag.drop()]).toEqual([CARRIED, true]);
    expect(seen).toEqual([[false, ['0,0', '1,0']], [true, ['0,0', '1,0']], true]);
  });

  it('is not dropped on a taken cell of another board', () => {
    const { drag, a, bag } = game();
    addSprite(bag, 'gem', 0, 0);
    drag.lift(a);
    expect(drag.moveTo(at(0, 0), bag.pieces)).toBe(false);
  });

  it('is heard of by subscribers when it comes back to its own cell, so that they draw it there', () => {
    const board = plainBoard(squares(3, 3), { sprites: false });
    const drag = dragPieces(board, { captures: () => true });
    const log = [];
    board.pieces.place('pawn', at(0, 0)).place('foe', at(1, 1));
    board.pieces.subscribe((changes) => log.push(changes[0].piece));
    drag.on('drop', ({ captured }) => log.push(`drop ${captured}`));
    for (const [cell, end] of [
      [at(0, 0), 'drop'],
      [at(2, 2), 'cancel'],
      [at(1, 1), 'drop'],
    ]) {
      drag.lift('pawn');
      drag.moveTo(cell);
      drag[end]();
    }
    expect(log).toEqual(['pawn', 'drop ', 'pawn', 'pawn', 'drop foe']);
  });

  it('needs no sprite', () => {
    const board = plainBoard(squares(3, 3), { sprites: false });
    const drag = dragPieces(board);
    board.pieces.place('pawn', at(0, 0));
    expect([drag.lift('pawn'), drag.moveTo(at(2, 2)), drag.drop()]).toEqual([true, true, true]);
    expect([drag.lift('pawn'), drag.drop(), board.pieces.cellOf('pawn')]).toEqual([true, false, at(2, 2)]);
  });

  it('refuses what makes no sense, by name', () => {
    const { drag, a, board } = game({ canLift: (piece, from) => from.cell.col === 1 && piece.id === 'a' });
    expect(() => drag.lift('ghost')).toThrow(/ghost.*one of the boards/);
    expect(() => drag.turn(0.5)).toThrow(/turns is 0.5.*whole number/);
    expect(() => drag.moveTo(at(0, 0), plainBoard(squares(1, 1)).pieces)).toThrow(
      /pieces.*one of the boards/,
    );
    expect(() => drag.moveTo({ x: 1, y: 1 })).toThrow(/col/);
    expect(() => dragPieces([])).toThrow(/boards.*at least one/);
    for (const broken of [undefined, { input: board.input }, { pieces: board.pieces }])
      expect(() => dragPieces([broken])).toThrow(/A board.*\{ input, pieces \}/);
    for (const name of ['canLift', 'canDrop', 'captures', 'confirmDrop', 'edgeScroll'])
      expect(() => dragPieces(board, { [name]: 'yes' })).toThrow(new RegExp(`${name} is "yes"`));
    expect([drag.lift(board.pieces.at(at(3, 1))), drag.lift(a)]).toEqual([false, true]);
  });

  it.each(['canDrop', 'captures'])('refuses a promise from %s', (name) => {
    const { drag, a } = game({ captures: () => true, [name]: async () => true });
    drag.lift(a);
    expect(() => drag.moveTo(at(3, 1))).toThrow(`${name} returned a promise`);
  });

  it('goes back if canDrop throws at the drop', () => {
    let asked = 0;
    const { drag, a, heard } = game({ canDrop: () => asked++ === 0 || JSON.parse('{') });
    drag.lift(a);
    drag.moveTo(at(0, 0));
    expect(() => drag.drop()).toThrow(SyntaxError);
    expect([drag.held, heard('cancel')]).toEqual([undefined, ['cancel a refused']]);
  });
});

describe('a game that goes on under a held piece', () => {
  it('gets a new preview when the landing is taken, freed, moved or deleted, and only then', () => {
    const { drag, a, b, c, board, heard } = game();
    drag.lift(a);
    drag.moveTo(at(0, 0));
    heard();
    const heardAfter = (change) => {
      change();
      frames(2);
      return heard(ALL);
    };
    expect(heardAfter(() => board.pieces.place(c, at(4, 4)))).toEqual([]);
    expect(heardAfter(() => board.pieces.place(b, at(0, 0)))).toEqual(['preview a 0,0 false']);
    expect(heardAfter(() => board.pieces.remove(b))).toEqual(['preview a 0,0 true']);
    expect(heardAfter(() => board.grid.setLayout(squareLayout({ tileWidth: 64 })))).toEqual([
      'carry a 32,32',
      'preview a 0,0 true',
    ]);
    expect(heardAfter(() => board.grid.delete(at(0, 0)))).toEqual(['carry a 96,96', 'preview a - false']);
  });

  it('is asked nothing in a frame in which nothing has changed', () => {
    let asked = 0;
    const { drag, a, b, board } = game({ canDrop: () => ++asked > 0 });
    drag.lift(a);
    drag.moveTo(at(0, 0));
    frames(5);
    board.pieces.remove(b);
    frames(5);
    expect(asked).toBe(2);
  });

  it.each([
    ['places', ({ pieces }, a) => pieces.place(a, at(5, 0))],
    ['removes', ({ pieces }, a) => pieces.remove(a)],
    ['deletes the cell of', ({ grid }) => grid.delete(at(1, 1))],
    ['destroys the input of', ({ input }) => input.destroy()],
  ])('calls it off when it %s the piece', (_, act) => {
    const { drag, a, board, heard } = game();
    drag.lift(a);
    act(board, a);
    expect([drag.held, heard(ALL), a.depth < CARRIED]).toEqual([
      undefined,
      ['lift a 1,1', 'cancel a called-off'],
      true,
    ]);
  });

  it('leaves a sprite that is about to be destroyed where it is, and never hands it over dead', () => {
    const guards = new Set();
    const beforeDestroyed = (_, guard) => guards.add(guard) && (() => guards.delete(guard));
    const { drag, a, b, bag, board, heard } = game({}, { surface: { beforeDestroyed } });
    drag.lift(a);
    drag.moveTo(at(0, 0), bag.pieces);
    for (const guard of guards) guard();
    expect([a.drawnOn, guards.size, heard('cancel')]).toEqual(['bag', 0, ['cancel a called-off']]);
    drag.lift(b);
    drag.moveTo(at(0, 0));
    heard();
    b.destroyed = true;
    board.pieces.remove(b);
    expect(heard(ALL)).toEqual(['preview b - false']);
  });

  it('stops the walk of a lifted piece, and lets no walker push it', () => {
    const { drag, a, b, board } = game();
    const walkers = new Walkers(board.pieces, { makesWay: () => true });
    walkers.goTo(a, at(1, 4));
    walkers.update(100);
    drag.lift(a);
    walkers.along(b, [at(2, 1), at(2, 2), at(1, 2)]);
    walkers.update(2000);
    expect([walkers.isWalking(a), board.pieces.cellOf(a), drag.held]).toEqual([false, at(1, 2), a]);
    drag.cancel();
    walkers.along(b, [at(1, 2)]);
    walkers.update(2000);
    expect(board.pieces.cellOf(b)).toEqual(at(1, 2));
  });

  it('lets a held piece that it sends walking walk on', () => {
    const { drag, a, board } = game();
    const walkers = new Walkers(board.pieces);
    drag.lift(a);
    walkers.goTo(a, at(1, 4));
    walkers.update(2000);
    expect([drag.held, board.pieces.cellOf(a)]).toEqual([undefined, at(1, 4)]);
  });
});

describe('confirmDrop', () => {
  function waiting() {
    const answers = {};
    const scene = game({ confirmDrop: () => new Promise((yes, no) => Object.assign(answers, { yes, no })) });
    scene.drag.lift(scene.a);
    scene.drag.moveTo(at(2, 2));
    expect(scene.drag.drop()).toBe(false);
    scene.heard();
    return { ...scene, answers };
  }

  it('keeps the piece over its landing, deaf to the player, until the answer comes', async () => {
    const { drag, a, answers, heard } = waiting();
    drag.turn();
    expect([drag.moveTo(at(0, 0)), drag.drop(), press('Escape')]).toEqual([false, false, false]);
    expect([drag.held, placeOf(a), heard(ALL)]).toEqual([a, [80, 80], []]);
    answers.yes(true);
    await answered();
    expect(heard()).toEqual(['drop a 2,2']);
  });

  it.each([
    ['a no', ({ answers }) => answers.yes(false), 'refused'],
    ['a rejection', ({ answers }) => answers.no(new Error('offline')), 'refused'],
    [
      'a yes for a cell that has been taken',
      ({ answers, board, b }) => [board.pieces.place(b, at(2, 2)), frames(), answers.yes(true)],
      'refused',
    ],
    ['a yes after a cancel', ({ answers, drag }) => [drag.cancel(), answers.yes(true)], 'called-off'],
  ])('sends it back on %s', async (_, answer, reason) => {
    const scene = waiting();
    answer(scene);
    await answered();
    expect([scene.heard(), placeOf(scene.a)]).toEqual([[`cancel a ${reason}`], [48, 48]]);
  });

  it('sends it back if it throws, and is not asked about a piece that a handler has sent back', () => {
    const { drag, a, heard } = game({ confirmDrop: () => JSON.parse('{') });
    drag.lift(a);
    drag.moveTo(at(0, 0));
    expect(() => drag.drop()).toThrow(SyntaxError);
    drag.lift(a);
    drag.moveTo(at(0, 0));
    drag.on('carry', () => drag.cancel());
    drag.drop();
    expect(heard('cancel')).toEqual(['cancel a refused', 'cancel a called-off']);
  });
});

describe('calls from handlers', () => {
  it('keep the lift of a cancel handler, in place of the one that caused it', () => {
    const { drag, a, b, c } = game();
    drag.lift(a);
    drag.on('cancel', () => drag.lift(c));
    expect([drag.lift(b), drag.held]).toEqual([false, c]);
    expect([a, b, c].map(({ depth }) => depth === CARRIED)).toEqual([false, false, true]);
    drag.destroy();
    expect([drag.held, c.depth < CARRIED, press('Escape'), drag.lift(a)]).toEqual([
      undefined,
      true,
      false,
      false,
    ]);
  });

  it('lift nothing while an input ends, but may afterwards', () => {
    const { drag, a, c, bag } = game();
    drag.lift(a);
    drag.on('cancel', () => drag.lift(c));
    bag.input.destroy();
    expect([drag.held, drag.lift(a)]).toEqual([undefined, true]);
  });

  it('tell nothing of a piece that the end of its walk takes away', () => {
    const { drag, a, board, heard } = game();
    const walkers = new Walkers(board.pieces);
    walkers.goTo(a, at(1, 4));
    walkers.on('rest', () => board.pieces.remove(a));
    expect([drag.lift(a), heard(ALL), a.depth < CARRIED]).toEqual([false, [], true]);
  });

  it('end a drop from inside canDrop, which is asked no more about that piece', () => {
    let asked = 0;
    const { drag, a, contents, heard } = game({ canDrop: () => ++asked === 1 || (drag.cancel() ?? true) });
    drag.lift(a);
    drag.moveTo(at(0, 0));
    expect([drag.drop(), contents()[0], heard('drop cancel')]).toEqual([
      false,
      'a 1,1',
      ['cancel a called-off'],
    ]);
    drag.on('carry', () => drag.cancel());
    drag.lift(a);
    drag.moveTo(at(0, 0));
    expect(asked).toBe(2);
  });

  it('leave no ghost with a later handler', () => {
    const { drag, a } = game();
    const ghosts = [];
    drag.on('preview', () => drag.cancel());
    drag.on('preview', ({ to }) => ghosts.push(to));
    drag.lift(a);
    expect([drag.moveTo(at(0, 0)), ghosts]).toEqual([false, [undefined]]);
  });

  it('leave at most one piece in the air, whatever they are', () => {
    const CALLS = [
      ...[...'abc'].map((id) => (scene) => scene.drag.lift(scene[id])),
      ({ drag }) => drag.moveTo(at(0, 0)),
      ({ drag }) => drag.moveTo(at(3, 3)),
      ({ drag, bag }) => drag.moveTo(at(1, 1), bag.pieces),
      ({ drag }) => drag.turn(),
      ({ drag }) => drag.drop(),
      ({ drag }) => drag.cancel(),
    ];
    const call = fc.nat(CALLS.length - 1);
    const hook = fc.tuple(fc.constantFrom(...ALL.split(' '), 'write', 'canDrop'), call);
    const property = fc.property(fc.array(call), fc.array(hook, { size: 'medium' }), (calls, hooks) => {
      const left = [...hooks];
      function runHook(type) {
        const place = left.findIndex(([when]) => when === type);
        if (place >= 0) CALLS[left.splice(place, 1)[0][1]](scene);
        return true;
      }
      const scene = game({ swap: true, canDrop: () => runHook('canDrop') });
      const { drag, board, bag } = scene;
      for (const type of ALL.split(' ')) drag.on(type, () => runHook(type));
      board.pieces.subscribe(() => runHook('write'));
      function expectRestAtRest() {
        expect(scene.contents()).toHaveLength(3);
        for (const sprite of [scene.a, scene.b, scene.c].filter((each) => each !== drag.held)) {
          const { pieces, name } = bag.pieces.has(sprite) ? bag : board;
          const { position, depth } = pieces.placementOf(sprite);
          expect(sprite).toMatchObject({ ...position, depth, drawnOn: name });
        }
        expect(drag.held?.depth ?? CARRIED).toBe(CARRIED);
      }
      for (const each of calls) {
        CALLS[each](scene);
        expectRestAtRest();
      }
      drag.destroy();
      expectRestAtRest();
      expect([drag.held, press('Escape'), reported]).toEqual([undefined, false, []]);
      for (const { input } of [board, bag]) input.destroy();
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300) });
  });
});
