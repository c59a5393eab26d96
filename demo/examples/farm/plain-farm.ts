import Phaser from 'phaser';
import { Hud } from './hud.js';

/** A farm to walk about, made with Phaser alone. */
export class PlainFarm extends Phaser.Scene {
  player!: Phaser.Types.Physics.Arcade.SpriteWithDynamicBody;
  ground!: Phaser.Tilemaps.TilemapLayer;
  keys!: Phaser.Types.Input.Keyboard.CursorKeys;
  facing = new Phaser.Math.Vector2(0, 1);

  preload(): void {
    this.load.setPath('../farm').image('tiles', 'tiles.svg').atlas('things', 'things.svg', 'things.json');
    this.load.tilemapTiledJSON('farm', 'farm.tmj');
  }

  create(): void {
    const map = this.make.tilemap({ key: 'farm' });
    const tiles = map.addTilesetImage('tiles') as Phaser.Tilemaps.Tileset;
    this.ground = map.createLayer('ground', tiles) as Phaser.Tilemaps.TilemapLayer;
    map.createLayer('roofs', tiles).setDepth(10);
    this.player = this.physics.add.sprite(304, 336, 'things', 'farmer');
    this.player.body.setSize(18, 12).setOffset(7, 36);
    this.physics.add.collider(this.player, this.ground.setCollisionByProperty({ collides: true }));
    this.cameras.main.setBounds(0, 0, map.widthInPixels, map.heightInPixels).startFollow(this.player, true);
    this.keys = (this.input.keyboard as Phaser.Input.Keyboard.KeyboardPlugin).createCursorKeys();
    this.scene.launch('hud');
  }

  override update(): void {
    const { left, right, up, down } = this.keys;
    const way = new Phaser.Math.Vector2(+right.isDown - +left.isDown, +down.isDown - +up.isDown);
    way.add(this.scene.get<Hud>('hud').held).normalize();
    if (way.length() > 0) this.facing.copy(way);
    this.player.setVelocity(120 * way.x, 120 * way.y);
  }
}

export function startGame(parent: HTMLElement, farm: PlainFarm): void {
  const scale = { width: 360, height: 480, mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH };
  const config = { parent, scale, physics: { default: 'arcade' }, input: { activePointers: 2 } };
  new Phaser.Game({ ...config, pixelArt: true, banner: false, audio: { noAudio: true }, scene: [farm, Hud] });
}
