import type { Application, Container, Sprite, Texture } from 'pixi.js';
import { withErrorsReported } from '../errors.js';
import { mirrorOf } from '../tilemap/drawing/canvas-sheets.js';
import type { MapViewOptions } from '../tilemap/drawing/map-drawing.js';
import type { Sheet, SpriteGroup, Stage, StageSprite } from '../tilemap/drawing/stage.js';
import { WHITE } from '../tilemap/model/cell-tints.js';
import type { PixiViewOptions } from './surface.js';

/** The options of `pixiMap`. This package never loads Pixi, so you pass the classes that it draws with. */
export interface PixiMapOptions extends MapViewOptions<Sprite>, PixiViewOptions {
  /** Pixi's `Container` class. */
  Container: typeof Container;
  /** Pixi's `Sprite` class. */
  Sprite: typeof Sprite;
  /** Pixi's `Texture` class. */
  Texture: typeof Texture;
}

/** Every WebGPU device allows this, and so do canvases. */
const SAFE_TEXTURE_SIDE = 4096;

function spriteOf(sprite: Sprite): StageSprite<Texture> {
  // A tint that the game gave it stays until a cell has one.
  let shownTint = WHITE;
  return {
    show(texture, { x, y, rotation, scaleX, scaleY }, alpha, tint) {
      if (sprite.destroyed) return;
      Object.assign(sprite, { texture, x, y, rotation, alpha, visible: true }).scale.set(scaleX, scaleY);
      if (tint !== shownTint) sprite.tint = tint;
      shownTint = tint;
    },
    setDepth(depth) {
      sprite.zIndex = depth;
    },
    hide() {
      sprite.visible = false;
    },
    destroy() {
      if (!sprite.destroyed) sprite.destroy();
    },
  };
}

export function pixiStage(
  { renderer, canvas }: Application,
  parent: Container,
  options: PixiMapOptions,
): Stage<Texture> {
  const { smooth } = options;
  const gl = 'gl' in renderer ? renderer.gl : undefined;
  // Early versions of Pixi 8 premultiply the alpha of a canvas, but not that of an array.
  const takesArrays = gl && '_premultiplyAlpha' in renderer.texture;

  function addSheet(image: ImageData): Sheet<Texture> {
    const mirror = takesArrays ? undefined : mirrorOf(image);
    const { width, height } = image;
    const pixels = mirror
      ? { resource: mirror.canvas }
      : ({ resource: new Uint8Array(image.data.buffer), width, height, format: 'rgba8unorm' } as const);
    const whole = options.Texture.from({ ...pixels, scaleMode: smooth ? 'linear' : 'nearest' }, true);
    const { source } = whole;
    return {
      frame: (rect) => new options.Texture({ source, frame: Object.assign(whole.frame.clone(), rect) }),
      refresh() {
        mirror?.refresh();
        // Some versions cannot update a texture from an array, but can load it again.
        if (mirror) source.update();
        else source.unload();
      },
      destroy: () => whole.destroy(true),
    };
  }

  const addGroup: Stage<Texture>['addGroup'] = (zIndex, blendMode, hasPieces): SpriteGroup<Texture> => {
    const own = parent.addChild(new options.Container({ zIndex, eventMode: 'none' }));
    const blending = blendMode === 'normal' ? {} : { blendMode };
    parent.sortableChildren = true;
    function addTo(holder: Container): StageSprite<Texture> {
      const sprite = holder.addChild(new options.Sprite({ eventMode: 'none', visible: false, ...blending }));
      withErrorsReported(() => options.onSprite?.(sprite));
      return spriteOf(sprite);
    }
    return {
      addPicture: () => addTo(own),
      addSprite: () => addTo(hasPieces ? parent : own),
      place() {
        parent.sortChildren();
        return parent.children.indexOf(own);
      },
      // Pixi sorts by itself.
      finish({ x, y }) {
        if (!own.destroyed) own.position.set(x, y);
      },
      destroy() {
        if (!own.destroyed) own.destroy();
      },
    };
  };

  return {
    largestSheet: gl?.getParameter(gl.MAX_TEXTURE_SIZE) ?? SAFE_TEXTURE_SIDE,
    // A canvas that has a GPU's context gives no other.
    context: canvas.getContext('2d') ?? undefined,
    // Pixi says by itself which modes need `pixi.js/advanced-blend-modes`.
    hasBlendMode: () => true,
    addSheet,
    addGroup,
  };
}

/**
 * After a lost context, Pixi forgets what was bound to only the first 16 texture units, and so never binds the
 * textures of any others again. Returns the function that stops mending that.
 */
export function rebindAfterLoss(renderer: Application['renderer']): () => void {
  const textures: { resetState?(): void } = Object(renderer.texture);
  const hook = { contextChange: () => textures.resetState?.() };
  const { contextChange } = renderer.runners;
  contextChange.add(hook);
  return () => contextChange.remove(hook);
}
