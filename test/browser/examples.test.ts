import { expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { openExample } from './support/demo.js';
import { open, picture } from './support/page.js';

it('plants a farm by a drag, builds a shed only on land, and has it all after a restart', async () => {
  const page = await openExample('farm');
  await page.waitForFunction(() => example.farming);
  const contents = () =>
    page.evaluate(() =>
      Array.from(example.farming.things, ([{ frame, body }, { col, row }]) =>
        [frame.name.replace('corn', 'sprout'), col, row, body?.x, body?.y].join(' ').trim(),
      )
        .filter((thing) => !thing.startsWith('hen'))
        .sort(),
    );
  const row = [await page.placeOf(at(7, 9), 'farming'), await page.placeOf(at(8, 9), 'farming')];
  for (const _ of ['till', 'plant']) await page.touch.stroke(...row);
  await page.getByRole('button', { name: 'Shed' }).click();
  for (const cell of [at(14, 14), at(13, 6)]) {
    const [x, y] = await page.placeOf(cell, 'farming');
    await page.touch.tap(x - 8, y + 8);
  }
  const built = ['shed 12 6 384 192', 'sprout 7 9', 'sprout 8 9'];
  expect(await contents()).toEqual(built);
  await page.evaluate(() => void Object.assign(window, { before: example.farming }));
  await page.getByRole('button', { name: 'Reload' }).click();
  await page.waitForFunction(() => example.farming !== before);
  expect(await contents()).toEqual(built);
  await page.keep('example-farm');
});

it('packs an item, and turns another in the hand', async () => {
  const page = await openExample('inventory');
  await page.touch.stroke(
    await page.placeOf(at(1, 0), 'tray'),
    [200, 400],
    await page.placeOf(at(0, 0), 'bag'),
  );
  await page.says('1 of 6 packed');
  await page.touch.down(await page.placeOf(at(0, 0), 'tray'));
  await page.touch.move(await page.placeOf(at(3, 3), 'bag'));
  await page.keyboard.press('r');
  await page.keep('example-inventory');
  await page.touch.up();
  await page.says('2 of 6 packed');
  expect(await page.evaluate(() => example.bag.pieces.at({ col: 1, row: 3 }).name)).toBe('sword');
});

it('scores a swipe that lines up three, and fills the board again', async () => {
  const page = await openExample('match-3');
  const [from, to] = await page.evaluate(() => {
    const { pieces, matches } = example;
    const pairs = [...pieces].flatMap(([, cell]) => [
      [cell, { ...cell, col: cell.col + 1 }],
      [cell, { ...cell, row: cell.row + 1 }],
    ]);
    return pairs.find((pair) => {
      const [a, b] = pair.map((cell) => pieces.at(cell));
      if (!b) return false;
      const swapNames = () => {
        [a.name, b.name] = [b.name, a.name];
      };
      swapNames();
      const scores = matches().length > 0;
      swapNames();
      return scores;
    });
  });
  await page.touch.stroke(await page.placeOf(from), await page.placeOf(to));
  await page.says('Score:');
  await page.waitForFunction(() => example.input.enabled);
  expect(await page.evaluate(() => [example.pieces.size, example.matches().length])).toEqual([70, 0]);
  await page.keep('example-match-3');
});

it('walks the village by a tap and by the keys', async () => {
  const page = await openExample('village');
  const cell = () => page.evaluate(() => example.people.cellOf(example.hero));
  await page.tapCell(at(10, 11));
  await page.waitForFunction(() => example.hero.x > 9.6 * 64);
  await page.keep('example-village');
  const before = await cell();
  await page.keyboard.down('ArrowLeft');
  await page.waitForFunction((col) => example.people.cellOf(example.hero).col < col, before.col);
  await page.keyboard.up('ArrowLeft');
  expect((await cell()).row).toBe(before.row);
});

it('cuts a bush, fades a roof, goes through a door and back, and finds the bush gone after a reload', async () => {
  const page = await openExample('village');
  const bush = () => page.evaluate(() => example.map.layer('things').tileAt({ col: 8, row: 12 }).type);
  async function walkTo(cell, place) {
    await page.tapCell(cell);
    await page.waitForFunction(
      ([{ col, row }, wanted]) =>
        wanted
          ? example.place === wanted
          : example.hero.x === 64 * col + 32 && example.hero.y === 64 * row + 32,
      [cell, place],
    );
    await page.frames();
  }
  // Villagers would stroll under the finger.
  const sendVillagersAway = () =>
    page.evaluate(
      () => [...example.people].map(([person]) => person !== example.hero && person.setVisible(false)).length,
    );
  await sendVillagersAway();
  expect(await bush()).toBe('bush');
  await page.tapCell(at(8, 12));
  await page.waitForFunction(() => example.map.edits().layers.length > 0);
  await page.evaluate(() => void example.people.place(example.hero, { col: 12, row: 9 }));
  await page.frames();
  await page.keep('example-village-hall');
  await walkTo(at(12, 7));
  await page.waitForFunction(() => example.map.layer('roof').opacity < 0.16);
  await page.keep('example-village-inside');
  await walkTo(at(12, 5), 'grove');
  await page.keep('example-village-grove');
  await sendVillagersAway();
  await walkTo(at(8, 10));
  await walkTo(at(8, 9), 'village');
  expect(await bush()).toBe('stump');
  await page.reload();
  await page.waitForFunction(() => window.example);
  expect(await bush()).toBe('stump');
});

it('leads villagers in close file, who let the hero back through them', async () => {
  const page = await openExample('village');
  await page.evaluate(() => {
    const [hero, ...villagers] = Array.from(example.people, ([person]) => person);
    hero.scene.time.removeAllEvents();
    example.people.placeAll(
      villagers.map((villager, i) => [villager, { col: i < 3 ? 8 - i : 14 + i, row: 11 }]),
    );
  });
  for (const count of [1, 2, 3]) {
    await page.tapCell(at(9 - count, 11));
    await page.waitForFunction((n) => example.party.length === n, count);
  }
  const gaps = () =>
    [example.hero, ...example.party].map(
      ({ x, y }, i, file) => i && Math.abs(x - file[i - 1].x) + Math.abs(y - file[i - 1].y),
    );
  await page.keyboard.down('ArrowRight');
  await page.waitForFunction(() => example.hero.x > 11.6 * 64);
  expect((await page.evaluate(gaps)).map(Math.round)).toEqual([0, 64, 64, 64]);
  await page.keep('example-village-party');
  await page.keyboard.up('ArrowRight');
  await page.keyboard.down('ArrowLeft');
  await page.waitForFunction(() => example.hero.x < 7 * 64);
});

it('walks up to a villager who strolls off, and the two turn to each other', async () => {
  const page = await openExample('village');
  await page.evaluate(() => {
    const [hero, baker, ...others] = Array.from(example.people, ([person]) => person);
    hero.scene.time.removeAllEvents();
    for (const other of others) other.destroy();
    example.people.place(hero, { col: 10, row: 11 }).place(baker, { col: 7, row: 10 });
    example.input.on('tap', () => example.walkers.goTo(baker, { col: 6, row: 11 }));
  });
  await page.frames();
  await page.tapCell(at(7, 10));
  await page.says('comes with you');
  await page.keep('example-village-talk');
  const [ahead, theirs] = await page.evaluate(() => {
    const pair = [example.hero, example.party[0]];
    return [
      pair.map((each) => example.walkers.cellAhead(each)),
      pair.map((each) => example.people.cellOf(each)),
    ];
  });
  expect(ahead).toEqual(theirs.reverse());
  expect(ahead[0]).not.toEqual(at(7, 10));
});

it('walks over the bridge by a tap and under it by the keys, with a follower', async () => {
  const page = await openExample('village');
  await page.evaluate(() => {
    const [hero, baker, ...others] = Array.from(example.people, ([person]) => person);
    hero.scene.time.removeAllEvents();
    for (const other of others) other.destroy();
    example.people.place(hero, { col: 7, row: 14 }).place(baker, { col: 6, row: 14 });
    window.trails = [[], []];
    example.people.subscribe((changes) => {
      for (const { piece, after } of changes) {
        const { floor, cell } = example.floors.locate(after.cell);
        const [trail, place] = [trails[piece === hero ? 0 : 1], `${floor} ${cell.col},${cell.row}`];
        if (trail.at(-1) !== place) trail.push(place);
      }
    });
  });
  const restsOn = (col, y) =>
    page.waitForFunction(([x, top]) => example.hero.x === x && example.hero.y === top, [64 * col + 32, y]);
  await page.frames();
  await page.tapCell(at(6, 14));
  await page.keep('example-village-ramp');
  for (const col of [8, 9, 10, 11, 12]) {
    await page.tapCell(
      await page.evaluate(
        (cell) => example.floors.cellOn(cell.col < 11 ? 'deck' : 'ground', cell),
        at(col, 14),
      ),
    );
    await restsOn(col, col < 11 ? 896 : 928);
    await page.frames();
    await page.keep(`example-village-bridge-${col}`);
  }
  await page.tapCell(at(9, 16));
  await restsOn(9, 16 * 64 + 32);
  await page.keyboard.down('ArrowUp');
  await page.waitForFunction(() => example.hero.y < 14.7 * 64);
  await page.keep('example-village-under');
  await page.waitForFunction(() => example.hero.y < 12 * 64);
  for (const trail of await page.evaluate(() => trails.map((each) => each.join(' ')))) {
    expect(trail).toContain('deck 8,14 deck 9,14 deck 10,14 ground 11,14');
    expect(trail).toContain('ground 9,14 ground 9,13');
  }
});

it('sends the soldiers in a box, and has two squads cross at the gate', async () => {
  const page = await openExample('squads');
  await page.touch.stroke(
    await page.placeOf(at(3, 0)),
    await page.placeOf(at(6, 1)),
    await page.placeOf(at(7, 3)).then(([x, y]) => [x + 8, y - 8]),
  );
  await page.says('8 are selected');
  await page.tapCell(at(2, 7));
  await page.says('8 of 8 are there');
  await page.getByRole('button', { name: 'Change camps' }).click();
  await page.evaluate(() => example.walkers.update(4000));
  await page.keep('example-squads');
  await page.evaluate(() => example.walkers.update(60_000));
  await page.says('40 of 40 are there');
  const sides = await page.evaluate(() =>
    example.squads.map((squad) => squad.filter((each) => example.soldiers.cellOf(each).row > 10).length),
  );
  expect(sides).toEqual([20, 0]);
});

it('builds towers, but not the one that would seal the way', async () => {
  const page = await openExample('tower-defence');
  await page.tapCell(at(8, 17));
  await page.tapCell(at(9, 16));
  await page.says('26 towers');
  await page.tapCell(at(10, 16));
  await page.says('would seal the way');
  await page.waitForFunction(() => example.creeps.size > 60);
  expect(await page.evaluate(() => example.towers.size)).toBe(26);
  await page.keep('example-tower-defence');
});

it('lifts the fog of a hex world as the scout walks, and founds a town', async () => {
  const page = await openExample('hex-world');
  // Both are too near the middle of the world for a rival's realm, wherever those fall.
  const [goal, beyond] = [at(64, 38), at(66, 40)];
  async function grassBelowTrees() {
    const [x, y] = await page.placeOf(beyond);
    return (await picture(page))(x, y + 18);
  }
  await page.evaluate((cell) => example.camera.centerOn(example.map.grid.cellToWorld(cell)), goal);
  expect(await grassBelowTrees()).toEqual([18, 40, 30]);
  await page.tapCell(goal);
  await page.waitForFunction(({ col, row }) => example.pieces.at({ col, row }), goal);
  expect(await grassBelowTrees()).toEqual([90, 168, 90]);
  await page.getByRole('button', { name: 'Found a town' }).tap();
  await page.says('Your realm has');
  await page.keep('example-hex-world');
});

it('plays the roguelike by a previewed tap and a held key, and remembers what the torch has left', async () => {
  const page = await openExample('roguelike');
  const heroCell = () => page.evaluate(() => example.pieces.cellOf(example.hero));
  await page.evaluate(() => {
    for (const [piece] of [...example.pieces]) if (piece !== example.hero) piece.destroy();
  });
  await page.tapCell(at(26, 26));
  await page.frames();
  expect([await heroCell(), await page.evaluate(() => example.map.layer('path').grid.size)]).toEqual([
    at(24, 24),
    4,
  ]);
  await page.keep('example-roguelike');
  await page.tapCell(at(26, 26));
  await page.waitForFunction(() => example.hero.x + example.hero.y === 53 * 16);
  await page.keyboard.down('ArrowLeft');
  await page.waitForFunction(() => example.pieces.cellOf(example.hero).col <= 22);
  await page.keyboard.up('ArrowLeft');
  await page.waitForFunction(() => {
    const { x, width } = example.camera.visibleRect();
    return !example.walkers.isWalking(example.hero) && Math.abs(x + width / 2 - example.hero.x) < 1;
  });
  await page.says('Health: 10');
  const farCorner = await page.evaluate(
    (cell) => [example.map.layer('ground').opacityAt(cell), example.map.layer('ground').tintAt(cell)],
    at(27, 21),
  );
  expect(farCorner).toEqual([1, 0x45507a]);
});

it('has a goblin come a step at each turn, and fall to a blow', async () => {
  const page = await openExample('roguelike');
  await page.evaluate(() => {
    const [goblin, ...others] = Array.from(example.pieces, ([piece]) => piece).slice(1);
    for (const other of others) other.destroy();
    example.pieces.place(Object.assign(goblin, { visible: true }), { col: 26, row: 25 });
  });
  await page.keyboard.press('ArrowDown');
  await page.waitForFunction(() => example.pieces.at({ col: 25, row: 25 })?.x === 25.5 * 16);
  await page.tapCell(at(25, 25));
  await page.says('Goblins left: 0');
});

it('raises a house that is tapped on its roof, from another side', async () => {
  const page = await openExample('hill-town');
  await page.getByRole('button', { name: 'Turn the view' }).tap();
  await page.frames();
  const { x, y } = await page.evaluate(() => {
    const isInView = (house) => Math.abs(example.input.worldToScreen(house).x - 195) < 150;
    const [front] = Array.from(example.houses, ([house]) => house)
      .filter(isInView)
      .sort((a, b) => b.zIndex - a.zIndex);
    return example.input.worldToScreen({ x: front.x, y: front.y - 28 });
  });
  await page.touch.tap(x, y);
  await page.says('Floors in this house');
  await page.keep('example-hill-town');
});

it('claims regions by touch and by keyboard', async () => {
  const page = await openExample('conquest');
  await page.tapCell(await page.evaluate(() => example.board.ids.get('Dunlow')));
  await page.says('Dunlow is taken, or out of reach');
  await page.tapCell(await page.evaluate(() => example.board.ids.get('Brackwood')));
  await page.says('Blue 2, red 2');
  await page.focus('svg');
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
  await page.says('Blue 3, red 3');
  await page.keep('example-conquest');
});

it('fits the whole of a board into the stage on a desktop', async () => {
  const page = await openExample('inventory', { width: 1200, height: 700 });
  const [stage, canvas] = await Promise.all(
    ['#stage', 'canvas'].map((part) => page.locator(part).boundingBox()),
  );
  expect(canvas.y + canvas.height).toBeLessThanOrEqual(stage.y + stage.height + 1);
});

it('lists the examples, and shows one beside its source on a desktop', async () => {
  const page = await open('some/path/examples/index.html', { width: 1100, height: 700 });
  expect(await page.locator('#list a').count()).toBe(11);
  await page.getByRole('link', { name: 'Conquest' }).click();
  await page.waitForFunction(() => window.example);
  const [stage, source] = await Promise.all(
    ['#stage', 'pre'].map((part) => page.locator(part).boundingBox()),
  );
  expect(source.x).toBeGreaterThanOrEqual(stage.x + stage.width);
  await page.keep('example-desktop');
});

it('says why an example could not start', async () => {
  const page = await open('some/path/examples/index.html');
  await page.route('**/village.tmx', (route) => route.fulfill({ status: 404 }), { times: 1 });
  await page.getByRole('link', { name: 'Village' }).click();
  await page
    .locator('#hint')
    .getByText(/could not start.*village.tmx.*404/)
    .waitFor();
  expect(page.faults.splice(0)).toEqual([expect.stringContaining('village.tmx')]);
});
