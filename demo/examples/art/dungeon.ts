import { Sprite, Texture } from 'pixi.js';
import { canvasOf } from './canvas.js';

const INKS: Record<string, string> = {
  a: '#3d3848',
  b: '#4c4659',
  c: '#a89880',
  d: '#6e6152',
  r: '#e5383b',
  s: '#ffd9b3',
  g: '#6bd05a',
  k: '#14101c',
  y: '#ffd166',
};

const FLOOR = 'aaaaaaaa abbbabba abbbabba aaaaaaaa abbabbba abbabbba abbabbba aaaaaaaa';
const WALL = 'cccdcccc cccdcccc cccdcccc dddddddd cccccccd cccccccd cccccccd dddddddd';
const FIGURES = {
  hero: '..dddd.y ..sksk.y ..ssss.d .rrrrrsd .srrrr.. ..rrrr.. ..d..d.. ..d..d..',
  goblin: '........ g.gggg.g ggkggkgg .gggggg. ..gkkg.. .gddddg. ..dddd.. ..g..g..',
};

/** Pictures of 8 × 8 dots, side by side. Each dot is two pixels wide. */
const pixelArt = (...pictures: string[]): HTMLCanvasElement =>
  canvasOf(16 * pictures.length, 16, (pen) => {
    pen.resetTransform();
    for (const picture of pictures) {
      for (const [row, dots] of picture.split(' ').entries()) {
        for (const [col, dot] of [...dots].entries()) {
          pen.fillStyle = INKS[dot] ?? '#0000';
          pen.fillRect(2 * col, 2 * row, 2, 2);
        }
      }
      pen.translate(16, 0);
    }
  });

/** A floor and a wall. */
export const dungeonSheet = () => ({ image: pixelArt(FLOOR, WALL), tileWidth: 16 });

export function figureArt(name: keyof typeof FIGURES): Sprite {
  const texture = Texture.from({ resource: pixelArt(FIGURES[name]), scaleMode: 'nearest' });
  return new Sprite({ texture, anchor: 0.5 });
}
