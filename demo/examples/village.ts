import { type Cell, type Point, range } from 'grid-bimap';
import { phaserInput, phaserMap, phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import { loadTiledMap } from 'grid-bimap/tiled';
import Phaser from 'phaser';
import { personArt } from './art/people.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import type { Example } from './shell.js';

type Person = Phaser.GameObjects.Image;

export const start: Example = async ({ stage, say }) => {
  const [scene, map] = await Promise.all([phaserStage(stage), loadTiledMap('../village/village.tmx')]);
  await phaserMap(scene, map, { piecesIn: 'things', smooth: true });
  const [ground, things] = map.layers;

  const people = phaserPieces<Person>(map.grid);
  for (const { name, cell } of map.objects) {
    if (cell) people.place(addArt(scene, name, () => personArt(name)).setName(name), cell);
  }
  const [hero, ...villagers] = Array.from(people, ([person]) => person) as [Person, ...Person[]];
  const { x, y, width, height } = map.grid.bounds();
  scene.cameras.main.setZoom(0.8).setBounds(x, y, width, height).startFollow(hero);

  const obstacles = { has: (cell: Cell) => ground?.tileAt(cell)?.type === 'water' || !!things?.tileAt(cell) };
  const walkers = phaserWalkers(scene, people, { obstacles, speed: 1.5 });
  walkers.setSpeed(hero, 4);
  walkers.on('stepstart', ({ piece, direction }) => {
    if (direction.x !== 0) piece.setFlipX(direction.x < 0);
  });

  function stroll(): void {
    const villager = Phaser.Math.RND.pick(villagers);
    const nearby = range(map.grid, people.cellOf(villager) as Cell, 4);
    if (!walkers.isWalking(villager)) void walkers.goTo(villager, Phaser.Math.RND.pick(nearby));
  }
  scene.time.addEvent({ delay: 700, loop: true, callback: stroll });

  const input = phaserInput(scene, map.grid, { pieces: people });
  input.on('tap', ({ cell, piece }) => {
    if (piece && piece !== hero) {
      say(`The ${piece.name} comes with you.`);
      void walkers.follow(piece, hero, { speed: 4, within: 2 });
    } else void walkers.goTo(hero, cell, { closest: true });
  });

  // A drag is a joystick, whose middle is where it began.
  let middle: Point = { x: 0, y: 0 };
  input.on('dragstart', ({ screen }) => {
    middle = screen;
  });
  input.on('dragmove', ({ screen }) =>
    walkers.steer(hero, { x: screen.x - middle.x, y: screen.y - middle.y }),
  );
  for (const type of ['dragend', 'cancel'] as const) input.on(type, () => walkers.steer(hero, undefined));

  const keys = scene.input.keyboard?.createCursorKeys();
  const isDown = (name: 'left' | 'right' | 'up' | 'down') => Number(keys?.[name].isDown);
  const steerByKeys = () =>
    walkers.steer(hero, { x: isDown('right') - isDown('left'), y: isDown('down') - isDown('up') });
  scene.input.keyboard?.on('keydown', steerByKeys).on('keyup', steerByKeys);

  say('Tap to walk, or steer by dragging or with the arrow keys. Tap a villager for company.');
  return { input, people, hero };
};
