import type Phaser from 'phaser';
import { chain } from '../geometry/matrix.js';
import { unlessEnded } from '../input/page/ending.js';
import { MethodHook } from '../input/page/method-hook.js';
import { loadImages } from '../tilemap/drawing/images.js';
import {
  checkDrawing,
  type DrawnMap,
  MapDrawing,
  type MapViewOptions,
  nothingDrawn,
} from '../tilemap/drawing/map-drawing.js';
import type { TileMap } from '../tilemap/model/types.js';
import { onTick } from './clock.js';
import { type Camera, drawnMatrix, shakeOf } from './display.js';
import { listen, onSceneEnd } from './endings.js';
import { PhaserStage } from './map-stage.js';
import { phaserTextures } from './map-textures.js';
import { checkScene, type PhaserViewOptions } from './surface.js';

/** The options of `phaserMap`. */
export interface PhaserMapOptions extends MapViewOptions<Phaser.GameObjects.Image>, PhaserViewOptions {
  /** The only camera that shows the map. Default: every camera that does not ignore it. */
  camera?: Phaser.Cameras.Scene2D.Camera;
}

const aimings = new MethodHook<'preRender', [], void>('preRender');

/**
 * Calls `onAimed` for each camera in each frame that a scene draws, paused or not, once that has followed its target.
 * Phaser has no event between that and the picture. Returns the function that stops.
 */
function watchCameras(
  scene: Phaser.Scene,
  onAimed: (camera: Camera) => void,
  onRemoved: (camera: Camera) => void,
): () => void {
  const unhooks = new Map<Camera, () => void>();
  function hookOnly(cameras: readonly Camera[]): void {
    for (const [camera, unhook] of unhooks) {
      if (cameras.includes(camera)) continue;
      unhook();
      unhooks.delete(camera);
      onRemoved(camera);
    }
    for (const camera of cameras.filter((each) => !unhooks.has(each))) {
      const hook = (aim: () => void) => {
        aim();
        onAimed(camera);
      };
      unhooks.set(camera, aimings.add(camera, hook));
    }
  }
  const stopWatching = listen(scene.sys.events, 'prerender', () => hookOnly(scene.cameras.cameras));
  hookOnly(scene.cameras.cameras);
  return () => {
    stopWatching();
    hookOnly([]);
  };
}

/** Arcade Physics passes over a thing that it does not know in silence, after it has asked whether that is a tilemap. */
const warningOfColliders = (drawn: DrawnMap, warn: (message: string) => void): DrawnMap =>
  Object.defineProperty(drawn, 'isTilemap', {
    get: () =>
      warn(
        'A drawn map has no bodies to collide with. Make a static body for each of map.cellsWhere(isWall).',
      ),
  });

/** Loads a tile map's images and draws what the scene's cameras see of it, as the game changes it. It ends with the scene. */
export async function phaserMap(
  scene: Phaser.Scene,
  map: TileMap,
  options: PhaserMapOptions = {},
): Promise<DrawnMap> {
  checkScene(scene, options);
  checkDrawing(map, options);
  const parent = options.container as Phaser.GameObjects.Container | undefined;
  const loading = loadImages(map, options, phaserTextures(scene));
  const images = await unlessEnded(loading, (end) => onSceneEnd(scene, parent, end));
  if (!images) return nothingDrawn();

  const stage = new PhaserStage(scene, parent, options);
  const drawing = new MapDrawing(map, images, options, stage);
  const firstCamera = (): Camera | undefined => options.camera ?? scene.cameras.main;
  let time = 0;
  function draw(camera: Camera | undefined): void {
    stage.camera = camera;
    const shows = camera && (options.camera ?? camera) === camera && !stage.isIgnoredBy(camera);
    if (shows) drawing.update(camera, chain(shakeOf(camera), drawnMatrix(camera, parent)), camera, time);
    else drawing.forget(camera);
    scene.sys.displayList.depthSort();
  }
  const stops = [
    onTick(scene, 'postupdate', (milliseconds) => {
      time += milliseconds;
    }),
    watchCameras(scene, draw, (camera) => drawing.forget(camera)),
    // Between frames, the game may draw the scene into a texture.
    listen(scene.sys.events, 'render', () => {
      stage.camera = firstCamera();
    }),
    onSceneEnd(scene, parent, destroy),
    () => drawing.destroy(),
  ];
  function destroy(): void {
    for (const stop of stops.splice(0)) stop();
  }
  parent?.sort('depth');
  scene.sys.displayList.depthSort();
  draw(firstCamera());
  return warningOfColliders(drawing.handle(destroy), (message) => drawing.warn(message));
}
