import type Phaser from 'phaser';
import type { Kind, Side } from '../rules/game.js';
import { INK, oval, type Pen, shape, sketch } from './sketch.js';

const CLOTH = { blue: ['#3b82f6', '#1e4fb0'], red: ['#ef4444', '#a51d2d'] } as const;
const STEEL = '#dbe3ec';
const WOOD = '#8a5526';

function body(pen: Pen, cloth: string, shade: string): void {
  shape(pen, oval(0, 15, 17, 7), shade, '#fff', 2);
  shape(pen, 'M-7-3h14l4 17q-11 5-22 0z', cloth);
  shape(pen, 'M-8.5 7q8.5 3 17 0', '', shade, 2.5);
  shape(pen, oval(0, -11, 9.5), '#ffd9b3');
  for (const x of [-3.5, 3.5]) shape(pen, oval(x, -9, 1.2, 1.6), INK, '');
}

const FIGURES: Record<Kind, (pen: Pen, cloth: string, shade: string) => void> = {
  knight(pen, cloth, shade) {
    body(pen, cloth, shade);
    shape(pen, 'M0-21q1-9 10-6q-4 2-5 8z', cloth);
    shape(pen, 'M-10.5-5v-7a10.5 10.5 0 0 1 21 0v7h-3.5v-7h-14v7z', STEEL);
    shape(pen, 'M13 3v-20l2.5-4l2.5 4v20z', '#fff');
    shape(pen, 'M11 3.5h9m-4.5 0v5', '', WOOD, 3);
    shape(pen, 'M-19-2h14v7q0 7-7 9q-7-2-7-9z', STEEL);
    shape(pen, 'M-12 0v11m-4.5-7h9', '', cloth, 2.5);
  },
  archer(pen, cloth, shade) {
    body(pen, cloth, shade);
    shape(pen, 'M-11-5q-3-15 11-22q14 7 11 22q-3-10-11-11q-8 1-11 11z', cloth);
    shape(pen, 'M13-15v29', '', '#fff', 1);
    shape(pen, 'M13-15q15 14.5 0 29', '', INK, 5);
    shape(pen, 'M13-15q15 14.5 0 29', '', '#d99a4e', 2.5);
  },
  scout(pen, cloth, shade) {
    shape(pen, 'M-6-4q-10 3-14 14l12 2z', shade);
    body(pen, cloth, shade);
    shape(pen, 'M-3-20q-4-8-13-8q2 8 9 10z', '#ffe066');
    shape(pen, 'M-13-13q5-3 6-7q7-4 14 0q1 4 6 7q-13-2-26 0z', cloth);
    shape(pen, 'M15 14v-32', '', WOOD, 2.5);
    shape(pen, 'M15-27l3.5 9l-3.5 2l-3.5-2z', STEEL);
  },
  keep(pen, cloth, shade) {
    shape(pen, oval(0, 24, 50, 17), '#0003', '');
    shape(pen, 'M0-44v-22', '', INK, 2);
    shape(pen, 'M0-66l18 5l-18 6z', cloth);
    shape(pen, 'M-18 10v-56h8v5h6v-5h8v5h6v-5h8v56z', '#c3c9d4');
    shape(pen, 'M-4-20v-8a4 4 0 0 1 8 0v8z', INK, '');
    shape(pen, 'M-30 30v-38h9v5h7v-5h10v5h8v-5h10v5h7v-5h9v38z', '#aab2c0');
    shape(pen, 'M-9 30v-12a9 9 0 0 1 18 0v12z', WOOD);
    shape(pen, 'M0 9v21M-22 6h7m0 8h-6M14 4h7m-5 14h6', '', '#1c233366', 1.2);
    for (const x of [-34, 34]) {
      shape(pen, `M${x} 33q-7 0-11-3v-42h22v42q-4 3-11 3z`, '#d5dae2');
      shape(pen, `M${x}-38l14 27q-14 5-28 0z`, cloth);
      shape(pen, `M${x}-36l12.5 24.5q-6 2-12.5 2z`, shade, '');
      shape(pen, `M${x} 3v7`, '', INK, 3.5);
    }
  },
};

export const figureTexture = (scene: Phaser.Scene, kind: Kind, side: Side): string =>
  sketch(scene, `${side} ${kind}`, kind === 'keep' ? [104, 140] : [48, 60], (pen) =>
    FIGURES[kind](pen, CLOTH[side][0], CLOTH[side][1]),
  );
