import type { Application } from 'pixi.js';
import { refuse } from '../errors.js';
import { chain, scaling, transformRect } from '../geometry/matrix.js';
import { unlessEnded } from '../input/page/ending.js';
import { loadImages } from '../tilemap/drawing/images.js';
import { checkDrawing, type DrawnMap, MapDrawing, nothingDrawn } from '../tilemap/drawing/map-drawing.js';
import type { TileMap } from '../tilemap/model/types.js';
import { onTick } from './clock.js';
import { drawnMatrix, screenOf } from './display.js';
import { onRender, onStageEnd } from './endings.js';
import { type PixiMapOptions, pixiStage, rebindAfterLoss } from './map-stage.js';
import { pixiTextures } from './map-textures.js';
import { checkApp } from './surface.js';

/** Loads a tile map's images and draws what is in view of it, as the game changes it. It ends with the stage or the container. */
export async function pixiMap(app: Application, map: TileMap, options: PixiMapOptions): Promise<DrawnMap> {
  if (!options?.Container || !options.Sprite || !options.Texture)
    refuse('options', options, '{ Container, Sprite, Texture } from pixi.js');
  checkApp(app, options);
  checkDrawing(map, options);
  const { container: parent = app.stage } = options;
  const loading = loadImages(map, options, pixiTextures(app, options));
  const images = await unlessEnded(loading, (end) => onStageEnd(app, parent, end));
  if (!images || parent.destroyed) return nothingDrawn();

  const { renderer } = app;
  const drawing = new MapDrawing(map, images, options, pixiStage(app, parent, options));
  let time = 0;
  function draw(): void {
    const toDevice = scaling(renderer.resolution, renderer.resolution);
    drawing.update(
      app,
      chain(toDevice, drawnMatrix(parent)),
      transformRect(toDevice, screenOf(renderer)),
      time,
    );
  }
  const stops = [
    onTick(app, (milliseconds) => {
      time += milliseconds;
    }),
    onRender(renderer, draw),
    rebindAfterLoss(renderer),
    onStageEnd(app, parent, destroy),
    () => drawing.destroy(),
  ];
  function destroy(): void {
    for (const stop of stops.splice(0)) stop();
  }
  draw();
  return drawing.handle(destroy);
}
