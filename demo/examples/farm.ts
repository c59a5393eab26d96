// All that grid-bimap adds to farm/plain-farm.ts, a Phaser game with its own tilemap, physics, camera and HUD.
import { type Cell, depthAt, moveCells, type PlaceOptions, type Point, range } from 'grid-bimap';
import { gridFromLayer, phaserInput, phaserPieces, phaserWalkers } from 'grid-bimap/phaser';
import type Phaser from 'phaser';
import { type PlainFarm, startGame } from './farm/plain-farm.js';
import { eraseFarm, savedFarm } from './farm/saved-farm.js';
import type { Example, Shell } from './shell.js';

type Thing = Phaser.GameObjects.Image;
type Save = { soil: Cell[]; things: [frame: string, Cell, PlaceOptions?][]; harvest: number };

const [SOIL, GOAL] = [3, 10];
const CORNER = { col: 0, row: 0 };
const SHED = { footprint: [CORNER, { col: 1, row: 0 }, { col: 0, row: 1 }, { col: 1, row: 1 }] };
const NEW_FARM: Save = { soil: [], things: [7, 10, 12].map((col) => ['hen', { col, row: 13 }]), harvest: 0 };

function addFarming(scene: PlainFarm, saved: Save, onChange: (save: Save) => void, { pick, say }: Shell) {
  const { ground, player, physics, registry } = scene;
  const grid = gridFromLayer(ground);
  const input = phaserInput(scene, grid, { buttons: [0] });
  const things = phaserPieces<Thing>(grid);
  const isSolid = ({ col, row }: Cell) => !!ground.getTileAt(col, row)?.collides;
  const walkers = phaserWalkers(scene, things, { obstacles: isSolid, speed: 1.5 });
  // All that stands is sorted within this layer, which is under the roofs.
  const standing = scene.add.layer([player]).setDepth(5);
  const markAhead = scene.add.rectangle(0, 0, 32, 32, 0xffd166, 0.5);
  const markPointed = scene.add.rectangle(0, 0, 32, 32, 0xffffff, 0.5);
  const ghost = scene.add.image(0, 0, 'things', 'shed').setAlpha(0.7).setDepth(11).setVisible(false);
  const pointAhead = (length: number) => scene.facing.clone().scale(length).add(player.body.center);

  function make(frame: string): Thing {
    const thing = scene.add.image(0, 0, 'things', frame);
    standing.add(thing);
    if (frame === 'sprout') scene.time.delayedCall(4000, () => thing.setFrame('corn'));
    if (frame === 'shed') {
      physics.add.collider(player, physics.add.existing(thing, true));
      (thing.body as Phaser.Physics.Arcade.StaticBody).setSize(64, 64).setOffset(0, 16);
    }
    return thing;
  }

  for (const { col, row } of saved.soil) ground.putTileAt(SOIL, col, row);
  things.placeAll(saved.things.map(([frame, cell, options]) => [make(frame), cell, options]));
  registry.set('harvest', saved.harvest);
  const isSoil = ({ col, row }: Cell) => ground.getTileAt(col, row)?.index === SOIL;
  function save(): void {
    const soil = [...grid.keys()].filter(isSoil);
    onChange({ soil, things: things.toJSON(({ frame }) => frame.name), harvest: registry.get('harvest') });
  }

  function work(cell: Cell | undefined): void {
    if (!cell || ghost.visible || isSolid(cell)) return;
    const thing = things.at(cell);
    if (!thing && isSoil(cell)) things.place(make('sprout'), cell);
    else if (!thing) ground.putTileAt(SOIL, cell.col, cell.row);
    else if (thing.frame.name === 'corn') {
      thing.destroy();
      registry.inc('harvest');
    }
    save();
  }

  /** Moves the ghost to the four cells round a point, and gives their corner if a shed can stand there. */
  function aimGhost({ x, y }: Point): Cell | undefined {
    const corner = grid.nearestCell({ x: x - 16, y: y - 16 }) as Cell;
    const centre = grid.cellToWorld(corner);
    const isOnPlayer = physics.overlapRect(centre.x - 16, centre.y - 16, 64, 64).length > 0;
    const isOnLand = !moveCells(grid, SHED.footprint, CORNER, corner).some(isSolid);
    const fits = isOnLand && !isOnPlayer && things.canPlace(ghost, corner, SHED);
    ghost.setPosition(centre.x + 16, centre.y + 16).setTint(fits ? 0x88ff88 : 0xff4444);
    return fits ? corner : undefined;
  }

  function build(point: Point): void {
    const corner = ghost.visible && aimGhost(point);
    if (!corner) return;
    things.place(make('shed'), corner, SHED);
    ghost.setVisible(false);
    save();
  }

  input.on('drag', ({ cell }) => work(cell));
  input.on('dragend', ({ cell, world }) => cell && build(world));
  input.on('tap', ({ cell, world }) => (ghost.visible ? build(world) : work(cell)));
  scene.keys.space.on('down', () =>
    ghost.visible ? build(pointAhead(56)) : work(grid.worldToCell(pointAhead(32))),
  );

  function wander(): void {
    const [hen, cell] = pick([...things].filter(([{ frame }]) => frame.name === 'hen'));
    if (!walkers.isWalking(hen)) void walkers.goTo(hen, pick(range(grid, cell, 3)));
  }
  scene.time.addEvent({ delay: 600, loop: true, callback: wander });

  function light(mark: Phaser.GameObjects.Rectangle, cell: Cell | undefined): void {
    mark.setVisible(!!cell && !ghost.visible);
    if (cell) mark.copyPosition(grid.cellToWorld(cell));
  }

  function update(): void {
    const { pointer } = input;
    player.setDepth(depthAt(grid, player));
    light(markAhead, grid.worldToCell(pointAhead(32)));
    light(markPointed, pointer?.cell);
    if (ghost.visible) aimGhost(pointer?.cell ? pointer.world : pointAhead(56));
    const left = GOAL - registry.get('harvest');
    if (ghost.visible) say('Put the shed on clear land, where it shows green.');
    else say(left > 0 ? `Harvest ${left} more corn to win.` : 'You have won! Farm on, if you like.');
  }
  const toggleShed = () => ghost.setVisible(!ghost.visible);
  scene.input.keyboard?.addKey('S', false).on('down', toggleShed);
  return { input, things, ghost, toggleShed, update };
}

export const start: Example = (shell) => {
  const farm = savedFarm(NEW_FARM, (scene, saved, onChange) => addFarming(scene, saved, onChange, shell));
  startGame(shell.stage, farm);
  shell.button('Shed', () => farm.farming?.toggleShed());
  shell.button('Reload', () => farm.scene.restart());
  shell.offerNewGame(() => 'Erase this farm, and start another?', eraseFarm);
  return farm;
};
