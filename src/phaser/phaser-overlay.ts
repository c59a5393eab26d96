import type Phaser from 'phaser';
import { checkSpace } from '../geometry/abilities.js';
import { chain, inverse, transformPoint } from '../geometry/matrix.js';
import type { CellSpace } from '../geometry/space.js';
import { type Overlay, type OverlayOptions, traceVisible } from '../input/camera/overlay.js';
import { cameraMatrix } from './display.js';
import { onSceneEnd } from './endings.js';
import { checkScene, PhaserSurface, type PhaserViewOptions } from './surface.js';

/** Draws the outlines and numbers of the visible cells over the scene, until it or the scene is destroyed. */
export function phaserOverlay(
  scene: Phaser.Scene,
  grid: CellSpace,
  options: OverlayOptions & PhaserViewOptions = {},
): Overlay {
  checkScene(scene, options);
  checkSpace(grid);
  const { color = 0xffffff, labels = true } = options;
  const surface = new PhaserSurface(scene, options, { board: () => overlay.grid });
  const graphics = scene.make.graphics({}, false);
  const root = scene.add.container(0, 0, [graphics]).setDepth(Number.MAX_SAFE_INTEGER);
  const texts = new Map<string, Phaser.GameObjects.Text>();
  const style = {
    font: '12px monospace',
    color: `#${color.toString(16).padStart(6, '0')}`,
    stroke: '#000',
    strokeThickness: 3,
    resolution: 2,
  };

  function draw(): void {
    const camera = options.camera ?? scene.cameras.main;
    root.setVisible(overlay.visible).cameraFilter = ~camera.id;
    if (!overlay.visible) return;
    // The overlay is a child of the scene, so the board's containers are applied point by point.
    const matrix = surface.matrix();
    const toScene = chain(inverse(cameraMatrix(camera)), matrix);
    const draws = (method: 'moveTo' | 'lineTo') => (x: number, y: number) => {
      const point = transformPoint(toScene, { x, y });
      graphics[method](point.x, point.y);
    };
    const { width, clientWidth } = scene.sys.game.canvas;
    const pixel = width / (clientWidth || width) / camera.zoomX;
    graphics.clear().lineStyle(pixel, color, 0.9).beginPath();
    const path = { moveTo: draws('moveTo'), lineTo: draws('lineTo'), closePath: () => graphics.closePath() };
    const frame = traceVisible(overlay.grid, matrix, camera, path);
    graphics.strokePath();

    const stale = new Set(texts.keys());
    for (const label of labels ? frame.labels : []) {
      let text = texts.get(label.text);
      if (!text) {
        text = scene.make.text({ text: label.text, style }, false).setOrigin(0.5);
        texts.set(label.text, text);
        root.add(text);
      }
      const { x, y } = transformPoint(toScene, label);
      text.setPosition(x, y).setScale(pixel);
      stale.delete(label.text);
    }
    for (const key of stale) {
      texts.get(key)?.destroy();
      texts.delete(key);
    }
  }

  const overlay: Overlay = {
    grid,
    visible: true,
    destroy() {
      callOff();
      scene.events.off('prerender', draw);
      root.destroy();
    },
  };
  const callOff = onSceneEnd(scene, options.container, overlay.destroy);
  scene.events.on('prerender', draw);
  return overlay;
}
