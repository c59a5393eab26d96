import type Phaser from 'phaser';
import { withErrorsReported } from '../errors.js';
import { mirrorOf } from '../tilemap/drawing/canvas-sheets.js';
import type { MapViewOptions } from '../tilemap/drawing/map-drawing.js';
import type { Sheet, SpriteGroup, Stage, StageSprite } from '../tilemap/drawing/stage.js';
import { WHITE } from '../tilemap/model/cell-tints.js';
import type { BlendMode } from '../tilemap/model/layer-types.js';
import { type Camera, isWebGL, lineageOf } from './display.js';

type Frame = Phaser.Textures.Frame;
type Image = Phaser.GameObjects.Image;
type Container = Phaser.GameObjects.Container;

/** The values of `Phaser.Textures.FilterMode`. */
const LINEAR = 0;
const NEAREST = 1;

/** All that WebGL has, in the order of `Phaser.BlendModes`. */
const GPU_BLEND_MODES: readonly BlendMode[] = ['normal', 'add', 'multiply', 'screen'];

let sheetCount = 0;

function addSheet(scene: Phaser.Scene, image: ImageData, smooth: boolean): Sheet<Frame> {
  const { textures } = scene.sys;
  const mirror = isWebGL(scene) ? undefined : mirrorOf(image);
  // Another copy of the library counts by itself.
  while (textures.exists(`grid-bimap map ${sheetCount}`)) sheetCount++;
  // Phaser hands any image on to WebGL, though it declares fewer kinds.
  const source = (mirror?.canvas ?? image) as unknown as HTMLImageElement;
  const texture = textures.addImage(`grid-bimap map ${sheetCount}`, source) as Phaser.Textures.Texture;
  texture.setFilter(smooth ? LINEAR : NEAREST);
  return {
    frame: ({ x, y, width, height }) => texture.add(`${x},${y}`, 0, x, y, width, height) as Frame,
    refresh() {
      mirror?.refresh();
      const gl = texture.source[0]?.glTexture;
      gl?.update(
        image,
        image.width,
        image.height,
        gl.flipY,
        gl.wrapS,
        gl.wrapT,
        gl.minFilter,
        gl.magFilter,
        gl.format,
      );
    },
    destroy() {
      if (textures.exists(texture.key)) textures.remove(texture);
    },
  };
}

/** The canvas renderer lists its modes before it has found out that the browser has them, so ours is added. */
function blendModeFor({ sys: { renderer } }: Phaser.Scene, mode: BlendMode): number {
  if (!renderer || 'gl' in renderer || mode === 'normal') return GPU_BLEND_MODES.indexOf(mode);
  const operation = mode === 'add' ? 'lighter' : mode;
  if (!renderer.blendModes.includes(operation)) renderer.blendModes.push(operation);
  return renderer.blendModes.indexOf(operation);
}

function spriteOf(image: Image, onDestroy: () => void): StageSprite<Frame> {
  // A tint that the game gave it stays until a cell has one.
  let shownTint = WHITE;
  return {
    show(frame, { x, y, rotation, scaleX, scaleY }, alpha, tint) {
      if (!image.scene) return;
      image.setFrame(frame).setOrigin(0).setPosition(x, y).setRotation(rotation).setScale(scaleX, scaleY);
      image.setAlpha(alpha).setVisible(true);
      if (tint !== shownTint) image.setTint(tint);
      shownTint = tint;
    },
    setDepth: (depth) => image.setDepth(depth),
    hide: () => image.setVisible(false),
    destroy() {
      onDestroy();
      image.destroy();
    },
  };
}

/** A map's place in a scene. Each camera has sprites of its own there, which no other draws. */
export class PhaserStage implements Stage<Frame> {
  readonly largestSheet: number;
  readonly context: CanvasRenderingContext2D | undefined;
  /** The one that is being drawn, and that new sprites are for. */
  camera: Camera | undefined;
  readonly #scene: Phaser.Scene;
  readonly #parent: Container | undefined;
  readonly #options: MapViewOptions<Image>;
  readonly #containers: Container[] = [];

  constructor(scene: Phaser.Scene, parent: Container | undefined, options: MapViewOptions<Image>) {
    const { renderer } = scene.sys;
    const hasGpu = renderer && 'gl' in renderer;
    this.largestSheet = hasGpu ? renderer.getMaxTextureSize() : 4096;
    this.context = hasGpu ? undefined : renderer?.gameContext;
    this.#scene = scene;
    this.#parent = parent;
    this.#options = options;
  }

  isIgnoredBy({ id }: Camera): boolean {
    return this.#containers.every((own) => lineageOf(own).some(({ cameraFilter }) => cameraFilter & id));
  }

  hasBlendMode(mode: BlendMode): boolean {
    return !isWebGL(this.#scene) || GPU_BLEND_MODES.includes(mode);
  }

  addSheet(image: ImageData): Sheet<Frame> {
    return addSheet(this.#scene, image, this.#options.smooth ?? false);
  }

  /**
   * Sprites among the pieces cannot be in the layer's container. That stands for them when the game tells a
   * camera to ignore the world, so that those which come later are ignored too.
   */
  addGroup(depth: number, mode: BlendMode, hasPieces: boolean): SpriteGroup<Frame> {
    const parent = this.#parent;
    const own = this.#scene.add.container().setDepth(depth);
    parent?.add(own);
    this.#containers.push(own);
    const loose = new Set<Image>();
    let cameraFilter = 0;
    const add = (isLoose: boolean) => {
      const image = this.#addImage(isLoose ? parent : own, mode);
      if (isLoose) {
        // The game may have named the sprites that it saw, and not the container.
        const [other] = loose;
        image.cameraFilter = other?.cameraFilter ?? own.cameraFilter;
        loose.add(image);
      }
      withErrorsReported(() => this.#options.onSprite?.(image));
      return spriteOf(image, () => loose.delete(image));
    };
    return {
      addPicture: () => add(false),
      addSprite: () => add(hasPieces),
      place: () => (parent ?? this.#scene.sys.displayList).list.indexOf(own),
      finish({ x, y }, hasNewDepths) {
        own.setPosition(x, y);
        if (own.cameraFilter !== cameraFilter)
          for (const image of loose) image.cameraFilter = own.cameraFilter;
        cameraFilter = own.cameraFilter;
        if (hasNewDepths) (hasPieces ? parent : own)?.sort('depth');
      },
      destroy: () => own.destroy(),
    };
  }

  #addImage(holder: Container | undefined, mode: BlendMode): Image {
    const image = this.#scene.make.image({ key: '__DEFAULT' }, !holder);
    holder?.add(image);
    const { camera: owner } = this;
    const { willRender } = image;
    // Not by `cameraFilter`, which is the game's, and which the inner camera of a filter passes over.
    image.willRender = (camera) => this.camera === owner && willRender.call(image, camera);
    return image.setVisible(false).setBlendMode(blendModeFor(this.#scene, mode));
  }
}
