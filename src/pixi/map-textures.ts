import type { Application, Texture } from 'pixi.js';
import type { TextureImage, TextureReader } from '../tilemap/drawing/images.js';
import { makePen } from '../tilemap/drawing/pixels.js';
import type { PixiMapOptions } from './map-stage.js';

/** WebGL gives each colour multiplied by its alpha, and Pixi passes that on as if it were not. */
function unpremultiply({ data }: ImageData): void {
  for (let pixel = 0; pixel < data.length; pixel += 4) {
    const factor = 255 / (data[pixel + 3] || 255);
    for (let i = pixel; i < pixel + 3; i++) data[i] = (data[i] as number) * factor;
  }
}

/** Pixi draws one sprite of the texture for us, so a frame that is trimmed, rotated or generated is as a sprite shows it. */
function readTexture({ renderer }: Application, { Sprite }: PixiMapOptions, texture: Texture): TextureImage {
  const { source } = texture;
  const { resolution } = source;
  const target = new Sprite({ texture, anchor: { x: 0, y: 0 } });
  const frame = Object.assign(texture.orig.clone(), { x: 0, y: 0 });
  const drawn = renderer.generateTexture({ target, frame, resolution });
  const { pixels, width, height } = renderer.extract.pixels(drawn);
  drawn.destroy(true);
  target.destroy();
  const image = new ImageData(new Uint8ClampedArray(pixels), width, height);
  if ('gl' in renderer) unpremultiply(image);
  const pen = makePen(width, height);
  pen.putImageData(image, 0, 0);
  return {
    image: pen.canvas,
    resolution,
    onUpdate(listener) {
      source.on('update', listener);
      return () => source.off('update', listener);
    },
  };
}

export const pixiTextures = (app: Application, options: PixiMapOptions): TextureReader => ({
  read: (given) => (given instanceof options.Texture ? readTexture(app, options, given) : undefined),
  remedy: "If it is an alias of Pixi's Assets, pass Assets.get(alias) in its place.",
});
