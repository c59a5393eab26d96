import type { Container, Sprite } from 'pixi.js';
import { rectHolds } from '../geometry/polygon.js';
import type { Point } from '../geometry/space.js';
import type { Texel } from '../input/page/pixels.js';

export const isSprite = (container: Container): container is Sprite =>
  Reflect.get(container, 'renderPipeId') === 'sprite';

/** The pixel of its texture that a sprite shows at a point of its local space, if it shows one. */
export function texelOf({ texture, anchor }: Sprite, local: Point): Texel | undefined {
  const { orig, trim, uvs, source } = texture;
  const drawn = trim ?? { x: 0, y: 0, width: orig.width, height: orig.height };
  const untrimmed = { x: local.x + anchor.x * orig.width, y: local.y + anchor.y * orig.height };
  if (!rectHolds(drawn, untrimmed)) return undefined;
  const across = (untrimmed.x - drawn.x) / drawn.width;
  const down = (untrimmed.y - drawn.y) / drawn.height;
  // The texture coordinates of the corners allow for a frame that its atlas has turned.
  const u = uvs.x0 + across * (uvs.x1 - uvs.x0) + down * (uvs.x3 - uvs.x0);
  const v = uvs.y0 + across * (uvs.y1 - uvs.y0) + down * (uvs.y3 - uvs.y0);
  return { image: source.resource, x: u * source.pixelWidth, y: v * source.pixelHeight };
}
