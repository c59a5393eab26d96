import type Phaser from 'phaser';
import { unlessEnded } from '../input/page/ending.js';
import { MethodHook } from '../input/page/method-hook.js';
import { loadImages } from '../tilemap/drawing/images.js';
import { piecesLayersOf } from '../tilemap/drawing/map-floors.js';
import { type DrawnMap, MapView, type MapViewOptions, nothingDrawn } from '../tilemap/drawing/map-view.js';
import { checkMap } from '../tilemap/model/art.js';
import type { TileMap } from '../tilemap/model/types.js';
import { type Camera, drawnMatrix } from './display.js';
import { listen, onSceneEnd } from './endings.js';
import { phaserStage } from './map-stage.js';
import { checkScene, type PhaserViewOptions } from './surface.js';

const aimings = new MethodHook<'preRender', [], void>('preRender');

/**
 * Calls `listener` in each frame that a scene draws, paused or not, once its camera has followed its target.
 * Phaser has no event between that and the picture. Returns the function that stops.
 */
function onAimed(scene: Phaser.Scene, cameraNow: () => Camera | undefined, listener: () => void): () => void {
  let hooked: { camera: Camera; unhook(): void } | undefined;
  const stopWatching = listen(scene.sys.events, 'prerender', () => {
    const camera = cameraNow();
    if (camera === hooked?.camera) return;
    hooked?.unhook();
    const hook = (aim: () => void) => {
      aim();
      listener();
    };
    hooked = camera && { camera, unhook: aimings.add(camera, hook) };
  });
  return () => {
    stopWatching();
    hooked?.unhook();
  };
}

/** Loads a Tiled map's images and draws what one camera sees of it, as the game changes it. It ends with the scene. */
export async function phaserMap(
  scene: Phaser.Scene,
  map: TileMap,
  options: MapViewOptions & PhaserViewOptions = {},
): Promise<DrawnMap> {
  checkScene(scene, options);
  piecesLayersOf(checkMap(map), options.piecesIn);
  const parent = options.container as Phaser.GameObjects.Container | undefined;
  const images = await unlessEnded(loadImages(map, options), (end) => onSceneEnd(scene, parent, end));
  if (!images) return nothingDrawn();

  const view = new MapView(map, images, options, phaserStage(scene, parent, options.smooth ?? false));
  const cameraNow = (): Camera | undefined => options.camera ?? scene.cameras.main;
  let time = 0;
  function draw(): void {
    const camera = cameraNow();
    if (camera) view.update(drawnMatrix(camera, parent), camera, time);
    scene.sys.displayList.depthSort();
  }
  const stops = [
    listen(scene.sys.events, 'postupdate', (_now: number, delta: number) => {
      time += delta * scene.time.timeScale;
    }),
    onAimed(scene, cameraNow, draw),
    onSceneEnd(scene, parent, destroy),
    () => view.destroy(),
  ];
  function destroy(): void {
    for (const stop of stops.splice(0)) stop();
  }
  parent?.sort('depth');
  scene.sys.displayList.depthSort();
  draw();
  return view.handle(destroy);
}
