import type { GridBiMap, Pieces, Rect } from 'grid-bimap';
import { type CameraControls, phaserCamera, phaserInput } from 'grid-bimap/phaser';
import type Phaser from 'phaser';

/** The manual's minimap, with a border: a frame for the view, a mark for each unit, and a tap to go there. */
export function addMinimap<Unit>(
  scene: Phaser.Scene,
  grid: GridBiMap,
  units: Pieces<Unit>,
  view: CameraControls,
  box: Rect,
): void {
  const camera = scene.cameras.add(box.x, box.y, box.width, box.height).setBackgroundColor(0x000000);
  const whole = phaserCamera(scene, { camera, gestures: false });
  whole.fit(grid, 0);
  phaserInput(scene, grid, { camera, buttons: [0] }).on('tap', ({ world }) => view.centerOn(world));
  const marks = scene.add.graphics().setDepth(2 ** 50);
  scene.cameras.main.ignore(marks);
  const frame = ({ x, y, width, height }: Rect, pixels: number, colour: number) =>
    marks.lineStyle(pixels / camera.zoom, colour).strokeRect(x, y, width, height);
  scene.events.on('update', () => {
    marks.clear().fillStyle(0xff3347);
    frame(whole.visibleRect(), 4, 0xffd166);
    frame(view.visibleRect(), 1, 0xffffff);
    for (const [, cell] of units) {
      const { x, y } = grid.cellToWorld(cell);
      marks.fillCircle(x, y, 3 / camera.zoom);
    }
  });
}
