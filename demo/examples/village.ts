import { type Cell, distance, type Point, range, reachable, sameCell } from 'grid-bimap';
import { phaserCamera, phaserInput, phaserMap, phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import type { TiledMap } from 'grid-bimap/tiled';
import type Phaser from 'phaser';
import { holdKeys } from '../page/arrows.js';
import { personArt } from './art/people.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import type { Example } from './shell.js';
import { floorsOf, openMap, regrowBushes } from './village/places.js';

type Person = Phaser.GameObjects.Image;
const FRIENDS = 6;

export const start: Example = async ({ stage, say, offerNewGame, pick }) => {
  const scene = await phaserStage(stage);
  const shown = { steer(_direction: Point | undefined) {} };

  /** `friends` are the names of those who come through the door with the hero. */
  async function enter(place: string, map: TiledMap, friends?: string[]): Promise<void> {
    const [things, roof] = [map.layer('things', 'tiles'), map.layer('roof', 'tiles')];
    const [door] = map.layer('doors', 'objects').objects;
    const floors = floorsOf(map);
    const obstacles = map.cellsWhere(({ type }, layer) =>
      layer === things ? type !== 'stump' : type === 'water',
    );
    const people = phaserPieces<Person>(floors);
    const add = (name: string) => addArt(scene, name, () => personArt(name)).setName(name);
    for (const { name, cell } of map.layer('people', 'objects').objects)
      if (cell && !friends?.includes(name)) people.place(add(name), cell);
    const [hero, ...villagers] = Array.from(people, ([person]) => person) as [Person, ...Person[]];
    if (friends && door?.cell) people.place(hero, door.cell);
    const here = () => people.cellOf(hero) as Cell;
    const roofOpacityAt = (cell: Cell) => (roof.tileAt(cell) ? 0.15 : 1);
    roof.opacity = roofOpacityAt(here());
    const camera = phaserCamera(scene, { bounds: map.grid, clamp: true, minZoom: 0.4, maxZoom: 2 });
    camera.dragPans = false;
    camera.zoomBy(0.8);
    camera.follow(hero);
    await phaserMap(scene, map, { piecesIn: ['things', 'deck'], smooth: true });

    const makesWay = (resting: Person) => resting !== hero;
    const walkers = phaserWalkers(scene, people, { obstacles, speed: 1.5, closeUp: true, makesWay });
    walkers.setSpeed(hero, 4);
    const party: Person[] = [];
    function tell(news = ''): void {
      say(
        `${news} ${party.length} of ${FRIENDS} friends are with you. ${party.length === FRIENDS ? 'You have won!' : ''}`,
      );
    }
    function join(person: Person): void {
      void walkers.follow(person, party.at(-1) ?? hero, { speed: 4 });
      party.push(person);
    }
    const free = reachable(floors, here(), 9, { obstacles })
      .cells()
      .filter((cell) => !people.at(cell));
    for (const [i, person] of (friends ?? []).map(add).entries()) {
      people.place(person, free[i] as Cell);
      join(person);
    }

    walkers.on('stepstart', ({ piece, to, direction }) => {
      if (direction.x !== 0) piece.setFlipX(direction.x < 0);
      if (piece !== hero) return;
      scene.tweens.add({ targets: roof, opacity: roofOpacityAt(to), duration: 200 });
      // Two fingers may have panned away.
      camera.follow(hero);
    });
    walkers.on('stepend', async ({ piece, to }) => {
      if (piece !== hero || !door || !sameCell(to, door.cell)) return;
      // The next map is loaded first, so that this one stays if that fails.
      const next = await openMap(door.name).catch(() => undefined);
      if (!next) return tell('The trapdoor is stuck, since its map did not load. Step on it to try again.');
      const names = party.map(({ name }) => name);
      scene.events.once('create', () => void enter(door.name, next, names));
      scene.scene.restart();
    });
    function stroll(): void {
      const villager = pick(villagers.filter((each) => !walkers.isWalking(each)));
      if (villager) void walkers.goTo(villager, pick(range(floors, people.cellOf(villager) as Cell, 4)));
    }
    scene.time.addEvent({ delay: 700, loop: true, callback: stroll });

    async function talkTo(villager: Person): Promise<void> {
      // One within earshot is only called to.
      const gap = distance(floors, here(), people.cellOf(villager) as Cell);
      if ((await walkers.approach(hero, villager, { within: gap <= 3 ? 3 : 1 })) !== 'arrived') return;
      walkers.face(villager, here());
      for (const person of [hero, villager]) person.setFlipX(!!walkers.facingOf(person)?.includes('left'));
      if (!party.includes(villager)) join(villager);
      tell(`The ${villager.name} comes with you.`);
    }
    async function use(cell: Cell, person = people.at(cell)): Promise<void> {
      const tile = things.tileAt(cell);
      if (person && person !== hero) await talkTo(person);
      else if (tile?.type !== 'bush') void walkers.goTo(hero, cell, { closest: true });
      // The stump comes after the bush in the tileset.
      else if ((await walkers.goTo(hero, cell, { within: 1 })) === 'arrived')
        things.setTile(cell, tile.gid + 1);
    }
    const steer = (direction: Point | undefined) => people.has(hero) && walkers.steer(hero, direction);
    const input = phaserInput(scene, floors, { pieces: people, buttons: [0] });
    input.on('tap', ({ cell, piece }) => use(cell, piece ?? hero));
    // A drag is a joystick, whose middle is where it began.
    input.on('dragmove', ({ screen: to, start: { screen: from } }) =>
      steer({ x: to.x - from.x, y: to.y - from.y }),
    );
    for (const type of ['dragend', 'cancel'] as const) input.on(type, () => steer(undefined));
    scene.input.keyboard?.addKey('SPACE').on('down', () => use(walkers.cellAhead(hero) ?? here()));
    Object.assign(shown, { place, map, floors, input, people, hero, party, walkers, steer });
    tell();
  }

  await enter('village', await openMap('village'));
  holdKeys((direction) => shown.steer(direction));
  offerNewGame(() => 'Start again, with every bush grown back?', regrowBushes);
  return shown;
};
