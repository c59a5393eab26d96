import type { Application } from 'pixi.js';
import { refuse } from '../errors.js';
import { chain, scaling, transformRect } from '../geometry/matrix.js';
import { unlessEnded } from '../input/page/ending.js';
import { loadImages } from '../tilemap/drawing/images.js';
import { piecesLayersOf } from '../tilemap/drawing/map-floors.js';
import { type DrawnMap, MapView, nothingDrawn } from '../tilemap/drawing/map-view.js';
import { checkMap } from '../tilemap/model/art.js';
import type { TileMap } from '../tilemap/model/types.js';
import { drawnMatrix, screenOf } from './display.js';
import { onRender, onStageEnd, onTick } from './endings.js';
import { type PixiMapOptions, pixiStage } from './map-stage.js';
import { checkApp } from './surface.js';

/** Loads a Tiled map's images and draws what is in view of it, as the game changes it. It ends with the stage or the container. */
export async function pixiMap(app: Application, map: TileMap, options: PixiMapOptions): Promise<DrawnMap> {
  if (!options?.Container || !options.Sprite || !options.Texture)
    refuse('options', options, '{ Container, Sprite, Texture } from pixi.js');
  checkApp(app, options);
  piecesLayersOf(checkMap(map), options.piecesIn);
  const { container: parent = app.stage } = options;
  const images = await unlessEnded(loadImages(map, options), (end) => onStageEnd(app, parent, end));
  if (!images || parent.destroyed) return nothingDrawn();

  const { renderer } = app;
  const view = new MapView(map, images, options, pixiStage(app, parent, options));
  let time = 0;
  function draw(): void {
    const toDevice = scaling(renderer.resolution, renderer.resolution);
    view.update(chain(toDevice, drawnMatrix(parent)), transformRect(toDevice, screenOf(renderer)), time);
  }
  const stops = [
    onTick(app, ({ deltaMS }) => {
      time += deltaMS;
    }),
    onRender(renderer, draw),
    onStageEnd(app, parent, destroy),
    () => view.destroy(),
  ];
  function destroy(): void {
    for (const stop of stops.splice(0)) stop();
  }
  draw();
  return view.handle(destroy);
}
