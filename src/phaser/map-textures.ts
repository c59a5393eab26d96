import type Phaser from 'phaser';
import { refuse } from '../errors.js';
import { MethodHook } from '../input/page/method-hook.js';
import type { TextureImage, TextureReader } from '../tilemap/drawing/images.js';
import { isDrawable, makePen } from '../tilemap/drawing/pixels.js';
import { isWebGL } from './display.js';

type Frame = Phaser.Textures.Frame;
type Texture = Phaser.Textures.Texture;

const updates = new MethodHook<'update', [], void>('update');

const isFrame = (given: unknown): given is Frame => 'cutWidth' in Object(given);

const framesOf = (texture: Texture): Frame[] => texture.getFrameNames().map((name) => texture.get(name));

/** A texture from `addSpriteSheetFromAtlas` has the whole atlas for its image. This finds the atlas's frame that it was cut from. */
function atlasFrameOf(texture: Texture): Frame | undefined {
  const own = framesOf(texture);
  const holds = ({ cutX, cutY, realWidth, realHeight }: Frame, { cutX: x, cutY: y }: Frame) =>
    x >= cutX && y >= cutY && x < cutX + realWidth && y < cutY + realHeight;
  const others: Texture[] = Object.values(texture.manager.list).filter((other) => other !== texture);
  const candidates = others.flatMap(framesOf).filter(({ source }) => source.image === own[0]?.source.image);
  // Of frames whose trimmed margins overlap, the sheet's is the one that begins nearest to its first tile.
  return candidates
    .filter((frame) => own.every((part) => holds(frame, part)))
    .sort((a, b) => b.cutX + b.cutY - a.cutX - a.cutY)[0];
}

/** A frame's art by itself: upright, and with what was trimmed from it. An atlas holds a rotated frame turned clockwise. */
function cutOut(frame: Frame, image: CanvasImageSource): HTMLCanvasElement {
  const { cutX, cutY, cutWidth, cutHeight, rotated } = frame;
  const pen = makePen(frame.realWidth, frame.realHeight);
  const [width, height] = rotated ? [cutHeight, cutWidth] : [cutWidth, cutHeight];
  if (rotated) pen.setTransform(0, -1, 1, 0, frame.x, frame.y + cutHeight);
  else pen.translate(frame.x, frame.y);
  pen.drawImage(image, cutX, cutY, width, height, 0, 0, width, height);
  return pen.canvas;
}

function readTexture(scene: Phaser.Scene, given: string | object): TextureImage | undefined {
  const { textures } = scene.sys;
  const key: unknown =
    typeof given === 'string' ? given : Reflect.get(isFrame(given) ? given.texture : given, 'key');
  if (typeof key !== 'string' || !textures.exists(key)) return undefined;
  const texture = textures.get(key);
  const frame = isFrame(given) ? given : atlasFrameOf(texture);
  const source = frame?.source ?? texture.source[0];
  const isOnGpu = isWebGL(scene) && (source?.isRenderTexture || source?.isGLTexture);
  if (!source || isOnGpu || !isDrawable(source.image))
    return refuse('The texture', key, 'one that was loaded from an image or made from a canvas');
  return {
    image: frame ? cutOut(frame, source.image) : source.image,
    resolution: source.resolution,
    hasNormalMap: source.texture.dataSource.length > 0,
    // Phaser has no event for this.
    onUpdate: (listener) =>
      updates.add(source, (update) => {
        update();
        listener();
      }),
  };
}

/** Reads a texture, its key, or one frame of an atlas. */
export const phaserTextures = (scene: Phaser.Scene): TextureReader => ({
  read: (given) => readTexture(scene, given),
  remedy: 'If it is a texture key, load that texture first.',
});
