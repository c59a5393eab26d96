import { type Cell, distance, Floors, neighbors, range, sameCell } from 'grid-bimap';
import { phaserCamera, phaserInput, phaserMap, phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import { loadTiledMap, type TiledMap } from 'grid-bimap/tiled';
import Phaser from 'phaser';
import { readStored, store } from '../page/stored-text.js';
import { personArt } from './art/people.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import { onSteer } from './art/steering.js';
import type { Example } from './shell.js';

type Person = Phaser.GameObjects.Image;

/** A map with all that the player has done to it. */
async function openMap(name: string): Promise<TiledMap> {
  const map = await loadTiledMap(`../village/${name}.tmx`);
  const key = `grid-bimap-village:${name}`;
  try {
    map.applyEdits(readStored(key) ?? map.edits());
  } catch (error) {
    console.warn('The bushes have grown back.', error);
  }
  map.subscribe(({ tiles }) => tiles.length > 0 && store(key, JSON.stringify(map.edits())));
  return map;
}

/** The ground and the deck of a bridge, joined at each ramp. */
function floorsOf(map: TiledMap): Floors {
  const deck = map.layer('deck', 'tiles').grid;
  const floors = new Floors(Object.entries({ ground: map.grid, deck }));
  for (const ramp of map.layer('ramps', 'tiles').grid.keys()) {
    const top = neighbors(map.grid, ramp).find((cell) => deck.has(cell));
    if (top) floors.join(ramp, floors.cellOn('deck', top));
  }
  return floors;
}

export const start: Example = async ({ stage, say }) => {
  const scene = await phaserStage(stage);
  const shown = {};

  async function enter(place: string, cameByDoor: boolean): Promise<void> {
    const map = await openMap(place);
    const [things, roof] = [map.layer('things', 'tiles'), map.layer('roof', 'tiles')];
    const [door] = map.layer('doors', 'objects').objects;
    const floors = floorsOf(map);
    const people = phaserPieces<Person>(floors);
    for (const { name, cell } of map.layer('people', 'objects').objects) {
      if (cell) people.place(addArt(scene, name, () => personArt(name)).setName(name), cell);
    }
    const [hero, ...villagers] = Array.from(people, ([person]) => person) as [Person, ...Person[]];
    if (cameByDoor && door?.cell) people.place(hero, door.cell);
    const roofOpacityAt = (cell: Cell) => (roof.tileAt(cell) ? 0.15 : 1);
    roof.opacity = roofOpacityAt(people.cellOf(hero) as Cell);
    const camera = phaserCamera(scene, { bounds: map.grid, clamp: true, minZoom: 0.4, maxZoom: 2 });
    camera.dragPans = false;
    camera.zoomBy(0.8);
    camera.follow(hero);
    await phaserMap(scene, map, { piecesIn: ['things', 'deck'], smooth: true });

    const obstacles = map.cellsWhere(({ type }, layer) =>
      layer === things ? type !== 'stump' : type === 'water',
    );
    const walkers = phaserWalkers(scene, people, {
      obstacles,
      speed: 1.5,
      closeUp: true,
      makesWay: (resting) => resting !== hero,
    });
    walkers.setSpeed(hero, 4);
    walkers.on('stepstart', ({ piece, to, direction }) => {
      if (direction.x !== 0) piece.setFlipX(direction.x < 0);
      if (piece !== hero) return;
      scene.tweens.add({ targets: roof, opacity: roofOpacityAt(to), duration: 200 });
      // Two fingers may have panned away.
      camera.follow(hero);
    });
    walkers.on('stepend', ({ piece, to }) => {
      if (piece !== hero || !door || !sameCell(to, door.cell)) return;
      scene.events.once('create', () => void enter(door.name, true));
      scene.scene.restart();
    });

    function stroll(): void {
      const villager = Phaser.Math.RND.pick(villagers);
      const nearby = range(floors, people.cellOf(villager) as Cell, 4);
      if (!walkers.isWalking(villager)) void walkers.goTo(villager, Phaser.Math.RND.pick(nearby));
    }
    scene.time.addEvent({ delay: 700, loop: true, callback: stroll });

    function cut(cell: Cell): void {
      const tile = things.tileAt(cell);
      // The stump comes next in the tileset.
      if (tile?.type === 'bush') things.setTile(cell, tile.gid + 1);
    }
    const party: Person[] = [];
    async function talkTo(villager: Person): Promise<void> {
      // One within earshot is only called to.
      const gap = distance(floors, people.cellOf(hero) as Cell, people.cellOf(villager) as Cell);
      if ((await walkers.approach(hero, villager, { within: gap <= 3 ? 3 : 1 })) !== 'arrived') return;
      walkers.face(villager, people.cellOf(hero) as Cell);
      for (const person of [hero, villager]) person.setFlipX(!!walkers.facingOf(person)?.includes('left'));
      say(`The ${villager.name} comes with you.`);
      if (party.includes(villager)) return;
      void walkers.follow(villager, party.at(-1) ?? hero, { speed: 4 });
      party.push(villager);
    }
    const input = phaserInput(scene, floors, { pieces: people });
    input.on('tap', async ({ cell, piece }) => {
      if (piece && piece !== hero) await talkTo(piece);
      else if (things.tileAt(cell)?.type !== 'bush') void walkers.goTo(hero, cell, { closest: true });
      else if ((await walkers.goTo(hero, cell, { within: 1 })) === 'arrived') cut(cell);
    });
    onSteer(scene, input, (direction) => walkers.steer(hero, direction));
    Object.assign(shown, { place, map, floors, input, people, hero, party, walkers });
  }

  await enter('village', false);
  say('Tap, drag or use the arrows. Cut bushes, greet villagers, and try the bridge and the hall.');
  return shown;
};
