import type Phaser from 'phaser';
import { inverse, transformRect } from '../geometry/matrix.js';
import { unlessEnded } from '../input/page/ending.js';
import {
  checkPiecesLayer,
  type DrawnMap,
  type LayerSprites,
  MapView,
  type MapViewOptions,
  poseOf,
} from '../tiled/drawing/map-view.js';
import { frameKey, loadSheets, sheetKey } from '../tiled/drawing/sheets.js';
import { checkMap } from '../tiled/map/art.js';
import type { TiledMap } from '../tiled/map/types.js';
import { drawnMatrix } from './display.js';
import { onSceneEnd } from './endings.js';
import { checkScene, type PhaserViewOptions } from './surface.js';

type Image = Phaser.GameObjects.Image;
type Container = Phaser.GameObjects.Container;

/** The values of `Phaser.Textures.FilterMode`. */
const LINEAR = 0;
const NEAREST = 1;

let mapCount = 0;

/** Loads a Tiled map's images and draws it, with sprites only for what one camera sees. It ends with the scene. */
export async function phaserMap(
  scene: Phaser.Scene,
  map: TiledMap,
  options: MapViewOptions & PhaserViewOptions = {},
): Promise<DrawnMap> {
  checkScene(scene, options);
  checkPiecesLayer(checkMap(map), options.piecesIn);
  const loaded = await unlessEnded(loadSheets(map, options), (end) =>
    onSceneEnd(scene, options.container, end),
  );
  if (!loaded) return { spriteCount: 0, destroy() {} };
  const { sheets, sized } = loaded;
  let hasEnded = false;

  const prefix = `grid-bimap map ${mapCount++} `;
  const { textures, events } = scene.sys;
  for (const [key, { canvas, frames }] of sheets) {
    const texture = textures.addImage(
      prefix + key,
      canvas as unknown as HTMLImageElement,
    ) as Phaser.Textures.Texture;
    for (const [name, { x, y, width, height }] of frames) texture.add(name, 0, x, y, width, height);
    texture.setFilter(options.smooth ? LINEAR : NEAREST);
  }
  const parent = options.container as Container | undefined;
  const groups: Container[] = [];

  function makeLayer(depth: number | undefined): LayerSprites<Image> {
    const group = depth === undefined ? undefined : scene.add.container().setDepth(depth);
    const holder = group ?? parent;
    if (group) {
      groups.push(group);
      parent?.add(group);
    }
    return {
      add() {
        const image = scene.make.image({ key: '__DEFAULT' }, !holder);
        holder?.add(image);
        return image;
      },
      show(image, art) {
        const { x, y, rotation, scaleX, scaleY } = poseOf(art.matrix);
        image
          .setTexture(prefix + sheetKey(art), frameKey(art.frame))
          .setOrigin(0)
          .setAlpha(art.opacity)
          .setTint(art.tint);
        image.setPosition(x, y).setRotation(rotation).setScale(scaleX, scaleY);
      },
      setDepth: (image, to) => image.setDepth(to),
      remove(images) {
        for (const image of images) image.destroy();
      },
      sort: () => holder?.sort('depth'),
      moveTo: ({ x, y }) => group?.setPosition(x, y),
    };
  }

  const view = new MapView(sized, options.piecesIn, makeLayer);
  let time = 0;
  function draw(_now = 0, delta = 0): void {
    const camera = options.camera ?? scene.cameras.main;
    time += delta * scene.time.timeScale;
    if (camera) view.update(transformRect(inverse(drawnMatrix(camera, parent)), camera), time);
  }
  function destroy(): void {
    if (hasEnded) return;
    hasEnded = true;
    callOff();
    events.off('postupdate', draw);
    view.clear();
    for (const group of groups) group.destroy();
    for (const key of sheets.keys()) if (textures.exists(prefix + key)) textures.remove(prefix + key);
  }
  const callOff = onSceneEnd(scene, options.container, destroy);
  events.on('postupdate', draw);
  parent?.sort('depth');
  draw();
  return {
    get spriteCount() {
      return view.spriteCount;
    },
    destroy,
  };
}
