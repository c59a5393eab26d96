import { type Cell, cellKey } from 'grid-bimap';
import { type DrawnMap, phaserMap } from 'grid-bimap/phaser';
import { readTiledMap, type TiledLayer, type TiledMap, tiledArt } from 'grid-bimap/tiled';
import type Phaser from 'phaser';
import { oval, shape } from '../art/sketch.js';
import { drawLayer } from '../art/tile-layers.js';
import { byId, say } from '../page/dom.js';
import { type DroppedMap, openDropped } from '../page/dropped-map.js';
import sample from '../sample.tmx?raw';
import { BoardScene } from './board-scene.js';

const PICTURE_SIZE = 2048;

/** Art takes a sprite for each cell in view, so a large map opens on about this many. */
const MOST_CELLS = 20_000;

/** Shows a Tiled map's art, or without its files its tile ids. Only the part in view is drawn, so any size will do. */
export class TiledScene extends BoardScene {
  #map: TiledMap = readTiledMap(sample);
  #layer: TiledLayer | undefined;
  #texture!: Phaser.Textures.CanvasTexture;
  #picture!: Phaser.GameObjects.Image;
  #art: DrawnMap | undefined;
  /** The files that are open. They outlive a visit to another view. */
  #dropped: DroppedMap | undefined;
  #seenView = '';
  #drawnView = '';

  create({ files = [] }: { files?: File[] }): void {
    this.#texture ??= this.textures.createCanvas(
      'tiled',
      PICTURE_SIZE,
      PICTURE_SIZE,
    ) as Phaser.Textures.CanvasTexture;
    this.#picture = this.add.image(0, 0, this.#texture).setOrigin(0);
    this.open(this.#map.grid);
    this.#show(this.#map);
    const menu = byId<HTMLSelectElement>('layer');
    menu.addEventListener('change', () => this.#pickOn(this.#map.layers[menu.selectedIndex]), {
      signal: this.signal,
    });
    this.cells.on('miss', () => {
      this.pointAt(undefined);
      say(`There is no tile there on “${this.#layer?.name}”.`);
    });
    say('Drop or open a Tiled map with its tilesets and images, then tap its tiles.');
    this.#art = undefined;
    void this.#read(files);
  }

  override update(): void {
    const view = JSON.stringify(this.view.visibleRect());
    if (view === this.#seenView && view !== this.#drawnView) this.#draw();
    this.#seenView = view;
  }

  protected override fit(): void {
    const { grid, layout } = this.#map;
    const whole = grid.bounds();
    const widest = this.#art ? layout.tileWidth * Math.sqrt(MOST_CELLS / 4) : Infinity;
    const [width, height] = [Math.min(widest, whole.width), Math.min(widest, whole.height)];
    this.view.fit(
      { x: whole.x + (whole.width - width) / 2, y: whole.y + (whole.height - height) / 2, width, height },
      0.06,
    );
  }

  protected onChoose(cell: Cell): void {
    const tile = this.#layer?.tileAt(cell);
    const objects = this.#map.objects.filter(
      (object) => object.cell && cellKey(object.cell) === cellKey(cell),
    );
    const facts = [
      tile ? `tile ${tile.id} on “${this.#layer?.name}”` : 'no tile',
      ...Object.entries(tile?.properties ?? {}).map(([name, value]) => `${name}: ${JSON.stringify(value)}`),
      ...objects.map(({ name, shape }) => `object “${name || shape}”`),
    ];
    say(`Cell ${cellKey(cell)}: ${facts.join(', ')}.`);
  }

  /** Shows the map among some files. With no files, or with wrong ones, the map that was open stays. */
  async #read(files: File[]): Promise<void> {
    const { signal } = this;
    const opened = files.length > 0 ? await openDropped(files) : undefined;
    if (opened && 'map' in opened) this.#dropped = opened;
    if (this.#dropped && !signal.aborted) await this.#showDropped(this.#dropped, signal);
    if (opened && 'error' in opened && !signal.aborted) say(`${opened.name}: ${opened.error}`);
  }

  async #showDropped({ name, map, images, missing }: DroppedMap, signal: AbortSignal): Promise<void> {
    // Without the images that it shows, a map is drawn in plain colours.
    const hasArt = tiledArt(map).next().value || map.tilesets.some(({ image }) => image);
    const art = hasArt ? await phaserMap(this, map, { images }).catch(() => undefined) : undefined;
    if (signal.aborted) return;
    this.#art = art;
    this.#show(map);
    const advice =
      missing.length > 0 && !art ? `For its art, drop it with ${missing.join(', ')}.` : 'Tap a tile.';
    say(`${name}: ${map.orientation}, ${map.grid.size} cells. ${advice}`);
  }

  #show(map: TiledMap): void {
    this.#map = map;
    byId('layer').replaceChildren(...map.layers.map(({ name }) => new Option(`Layer: ${name}`)));
    this.#pickOn(map.layers[0]);
    this.fit();
  }

  #pickOn(layer: TiledLayer | undefined): void {
    this.#layer = layer;
    this.#drawnView = '';
    this.showBoard(layer?.grid ?? this.#map.grid);
  }

  #draw(): void {
    const rect = this.view.visibleRect();
    const zoom = Math.min(this.cameras.main.zoom, PICTURE_SIZE / Math.max(rect.width, rect.height));
    const pen = this.#texture.context;
    pen.resetTransform();
    pen.clearRect(0, 0, PICTURE_SIZE, PICTURE_SIZE);
    pen.scale(zoom, zoom);
    pen.translate(-rect.x, -rect.y);
    for (const layer of this.#art
      ? []
      : this.#map.layers.filter((each) => each.visible || each === this.#layer)) {
      pen.globalAlpha = layer === this.#layer ? 1 : 0.45;
      drawLayer(pen, layer, rect, zoom);
    }
    pen.globalAlpha = 1;
    for (const { foot } of this.#map.objects)
      shape(pen, oval(foot.x, foot.y, (5 * devicePixelRatio) / zoom), '#fff', '#1c2333', 2 / zoom);
    this.#texture.refresh();
    this.#picture.setPosition(rect.x, rect.y).setScale(1 / zoom);
    this.#drawnView = this.#seenView;
  }
}
