import { oval, shape, stamp } from '../../art/sketch.js';
import { canvasOf } from './canvas.js';

const GEMS = {
  ruby: ['M-22-36h44l18 22L0 40L-40-14z', '#e5383b', '#ff7b7d'],
  jade: ['M-20-36h40l16 16v40l-16 16h-40l-16-16v-40z', '#2fae5f', '#7be3a0'],
  sapphire: ['M0-42Q36-2 32 14a33 30 0 0 1-64 0Q-36-2 0-42z', '#2f7de1', '#86bcff'],
  topaz: ['M0-40l12 25 28 4-20 20 5 28L0 24l-25 13 5-28-20-20 28-4z', '#f5b81c', '#ffe27a'],
  amethyst: ['M0-40l35 20v40L0 40l-35-20v-40z', '#9b5de5', '#cfa6ff'],
} as const;

export type GemKind = keyof typeof GEMS;
export const KINDS = Object.keys(GEMS) as GemKind[];

export const gemArt = (kind: GemKind): HTMLCanvasElement =>
  canvasOf(96, 96, (pen) => {
    const [path, dark, light] = GEMS[kind];
    shape(pen, path, dark, '#0b1825', 4);
    stamp(pen, 0, -1, 0.58, () => shape(pen, path, light, ''));
    shape(pen, oval(-8, -10, 5, 4), '#fffc', '');
  });
