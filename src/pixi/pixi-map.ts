import type { Application, Container, Rectangle, Sprite, Texture, Ticker } from 'pixi.js';
import { refuse } from '../errors.js';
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
import { frameKey, loadSheets, type Sheet, sheetKey } from '../tiled/drawing/sheets.js';
import { checkMap } from '../tiled/map/art.js';
import type { TiledMap } from '../tiled/map/types.js';
import { drawnMatrix, screenOf } from './display.js';
import { onStageEnd, onTick } from './endings.js';
import { checkApp, type PixiViewOptions } from './surface.js';

/** The options of `pixiMap`. This package never loads Pixi, so you pass the classes that it draws with. */
export interface PixiMapOptions extends MapViewOptions, PixiViewOptions {
  /** Pixi's `Container` class. */
  Container: typeof Container;
  /** Pixi's `Sprite` class. */
  Sprite: typeof Sprite;
  /** Pixi's `Texture` class. */
  Texture: typeof Texture;
}

/** Just before Pixi's own render, which has `UPDATE_PRIORITY.LOW`. */
const BEFORE_RENDER = -24;

/** Loads a Tiled map's images and draws it, with sprites only for what is in view. It ends with the stage or the container. */
export async function pixiMap(app: Application, map: TiledMap, options: PixiMapOptions): Promise<DrawnMap> {
  if (!options?.Container || !options.Sprite || !options.Texture)
    refuse('options', options, '{ Container, Sprite, Texture } from pixi.js');
  checkApp(app, options);
  checkPiecesLayer(checkMap(map), options.piecesIn);
  const { container: parent = app.stage } = options;
  const loaded = await unlessEnded(loadSheets(map, options), (end) => onStageEnd(app, parent, end));
  if (!loaded) return { spriteCount: 0, destroy() {} };
  const { sheets, sized } = loaded;

  function cutUp({ canvas, frames }: Sheet): { whole: Texture; parts: Map<string, Texture> } {
    const whole = options.Texture.from(
      { resource: canvas, scaleMode: options.smooth ? 'linear' : 'nearest' },
      true,
    );
    const partOf = (frame: object) =>
      new options.Texture({
        source: whole.source,
        frame: Object.assign(app.screen.clone(), frame) as Rectangle,
      });
    return { whole, parts: new Map(Array.from(frames, ([name, frame]) => [name, partOf(frame)])) };
  }
  const textures = new Map(Array.from(sheets, ([key, sheet]) => [key, cutUp(sheet)]));
  const groups: Container[] = [];

  function makeLayer(zIndex: number | undefined): LayerSprites<Sprite> {
    const group =
      zIndex === undefined
        ? undefined
        : parent.addChild(new options.Container({ zIndex, eventMode: 'none' }));
    const holder = group ?? parent;
    if (group) groups.push(group);
    parent.sortableChildren = true;
    return {
      add: () => holder.addChild(new options.Sprite({ eventMode: 'none' })),
      show(sprite, art) {
        const { x, y, rotation, scaleX, scaleY } = poseOf(art.matrix);
        const texture = textures.get(sheetKey(art))?.parts.get(frameKey(art.frame));
        Object.assign(sprite, { texture, x, y, rotation, alpha: art.opacity, tint: art.tint }).scale.set(
          scaleX,
          scaleY,
        );
      },
      setDepth: (sprite, depth) => Object.assign(sprite, { zIndex: depth }),
      remove(sprites) {
        for (const sprite of sprites) if (!sprite.destroyed) sprite.destroy();
      },
      // Pixi sorts by itself.
      sort() {},
      moveTo: ({ x, y }) => group?.position.set(x, y),
    };
  }

  const view = new MapView(sized, options.piecesIn, makeLayer);
  let time = 0;
  let hasEnded = false;
  function draw(ticker?: Ticker): void {
    time += ticker?.deltaMS ?? 0;
    view.update(transformRect(inverse(drawnMatrix(parent)), screenOf(app.renderer)), time);
  }
  function destroy(): void {
    if (hasEnded) return;
    hasEnded = true;
    callOff();
    stopDrawing();
    view.clear();
    for (const group of groups) if (!group.destroyed) group.destroy();
    for (const { whole } of textures.values()) whole.destroy(true);
  }
  const callOff = onStageEnd(app, parent, destroy);
  const stopDrawing = onTick(app, draw, BEFORE_RENDER);
  draw();
  return {
    get spriteCount() {
      return view.spriteCount;
    },
    destroy,
  };
}
