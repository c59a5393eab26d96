import type Phaser from 'phaser';
import { mirrorOf } from '../tilemap/drawing/canvas-sheets.js';
import type { Sheet, SpriteGroup, Stage, StageSprite } from '../tilemap/drawing/stage.js';
import type { BlendMode } from '../tilemap/model/layer-types.js';
import { isWebGL } from './display.js';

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
  sheetCount++;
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
  return {
    show(frame, { x, y, rotation, scaleX, scaleY }, alpha) {
      if (!image.scene) return;
      image.setFrame(frame).setOrigin(0).setPosition(x, y).setRotation(rotation).setScale(scaleX, scaleY);
      image.setAlpha(alpha).setVisible(true);
    },
    setDepth: (depth) => image.setDepth(depth),
    hide: () => image.setVisible(false),
    destroy() {
      onDestroy();
      image.destroy();
    },
  };
}

/**
 * Sprites among the pieces cannot be in a container of their own. Theirs stays empty, and stands for them
 * when the game tells a camera to ignore the world, so that those which come later are ignored too.
 */
function addGroup(
  scene: Phaser.Scene,
  parent: Container | undefined,
  depth: number | undefined,
  mode: BlendMode,
): SpriteGroup<Frame> {
  const own = scene.add.container().setDepth(depth ?? 0);
  parent?.add(own);
  const holder = depth === undefined ? parent : own;
  const loose = new Set<Image>();
  let cameraFilter = 0;
  return {
    add() {
      const image = scene.make.image({ key: '__DEFAULT' }, !holder);
      holder?.add(image);
      image.setVisible(false).setBlendMode(blendModeFor(scene, mode));
      if (holder !== own) {
        // The game may have named the sprites that it saw, and not the empty container.
        const [other] = loose;
        image.cameraFilter = other?.cameraFilter ?? own.cameraFilter;
        loose.add(image);
      }
      return spriteOf(image, () => loose.delete(image));
    },
    place: () => (parent ?? scene.sys.displayList).list.indexOf(own),
    finish({ x, y }, hasNewDepths) {
      own.setPosition(x, y);
      if (own.cameraFilter !== cameraFilter) for (const image of loose) image.cameraFilter = own.cameraFilter;
      cameraFilter = own.cameraFilter;
      if (hasNewDepths) holder?.sort('depth');
    },
    destroy: () => own.destroy(),
  };
}

export function phaserStage(
  scene: Phaser.Scene,
  parent: Container | undefined,
  smooth: boolean,
): Stage<Frame> {
  const { renderer } = scene.sys;
  const hasGpu = renderer && 'gl' in renderer;
  return {
    largestSheet: hasGpu ? renderer.getMaxTextureSize() : 4096,
    context: hasGpu ? undefined : renderer?.gameContext,
    hasBlendMode: (mode) => !hasGpu || GPU_BLEND_MODES.includes(mode),
    addSheet: (image) => addSheet(scene, image, smooth),
    addGroup: (depth, mode) => addGroup(scene, parent, depth, mode),
  };
}
