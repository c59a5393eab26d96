import type Phaser from 'phaser';

export type Pen = CanvasRenderingContext2D;

/** Texture pixels for each world unit: enough to stay sharp when zoomed in a little. */
export const DENSITY = Math.min(4, Math.ceil(devicePixelRatio) + 1);
export const INK = '#1c2333';

/** A texture drawn once, around (0,0) in world units. Returns its key. */
export function sketch(
  scene: Phaser.Scene,
  key: string,
  [width, height]: [number, number],
  draw: (pen: Pen) => void,
): string {
  if (scene.textures.exists(key)) return key;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * DENSITY,
    height: height * DENSITY,
  });
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as Pen;
  pen.setTransform(DENSITY, 0, 0, DENSITY, canvas.width / 2, canvas.height / 2);
  pen.lineJoin = pen.lineCap = 'round';
  draw(pen);
  scene.textures.addCanvas(key, canvas);
  return key;
}

export const addSketch = (scene: Phaser.Scene, key: string): Phaser.GameObjects.Image =>
  scene.add.image(0, 0, key).setScale(1 / DENSITY);

/** Fills and outlines a path, given as SVG path data or ready made. An empty colour leaves that part out. */
export function shape(pen: Pen, path: string | Path2D, fill: string, line = INK, width = 1.5): void {
  const outline = new Path2D(path);
  if (fill) Object.assign(pen, { fillStyle: fill }).fill(outline);
  if (line) Object.assign(pen, { strokeStyle: line, lineWidth: width }).stroke(outline);
}

export function oval(x: number, y: number, radiusX: number, radiusY = radiusX): Path2D {
  const path = new Path2D();
  path.ellipse(x, y, radiusX, radiusY, 0, 0, 2 * Math.PI);
  return path;
}

/** Draws something of its own size at a place. */
export function stamp(pen: Pen, x: number, y: number, scale: number, draw: () => void): void {
  pen.save();
  pen.transform(scale, 0, 0, scale, x, y);
  draw();
  pen.restore();
}
