import { oval, shape } from '../../art/sketch.js';
import { canvasOf } from './canvas.js';

const CLOTHES: Record<string, [coat: string, hair: string]> = {
  hero: ['#e5383b', '#5d3a24'],
  baker: ['#f6f1e4', '#d99a4e'],
  smith: ['#4a5468', '#1c2333'],
  weaver: ['#9b5de5', '#c8553d'],
  miller: ['#f5b81c', '#dbe3ec'],
};

/** It stands a little below its middle, and looks to the right. */
export const personArt = (name: string): HTMLCanvasElement =>
  canvasOf(64, 96, (pen) => {
    const [coat, hair] = CLOTHES[name] ?? ['#2f7de1', '#8a5526'];
    shape(pen, oval(0, 20, 17, 6), '#0003', '');
    shape(pen, 'M-6 10v9M6 10v9', '', '#1c2333', 6);
    shape(pen, 'M-10-14h20l5 26q-15 5-30 0z', coat, '#1c2333', 2);
    shape(pen, oval(0, -25, 14), '#ffd9b3', '#1c2333', 2);
    shape(pen, 'M-15-20q-3-21 15-20q14 0 15 13q-14-2-19-6q-1 10-11 13z', hair, '#1c2333', 2);
    for (const x of [1, 8]) shape(pen, oval(x, -22, 1.6, 2.2), '#1c2333', '');
  });
