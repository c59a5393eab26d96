import type { CellInput, Point } from 'grid-bimap';
import type Phaser from 'phaser';

/** Calls `steer` with the direction of the arrow keys, or of a drag, which is a joystick whose middle is where it began. */
export function onSteer(
  scene: Phaser.Scene,
  input: CellInput,
  steer: (direction: Point | undefined) => void,
): void {
  input.on('dragmove', ({ screen, start }) =>
    steer({ x: screen.x - start.screen.x, y: screen.y - start.screen.y }),
  );
  for (const type of ['dragend', 'cancel'] as const) input.on(type, () => steer(undefined));

  const keys = scene.input.keyboard?.createCursorKeys();
  const isDown = (name: 'left' | 'right' | 'up' | 'down') => Number(keys?.[name].isDown);
  const steerByKeys = () => steer({ x: isDown('right') - isDown('left'), y: isDown('down') - isDown('up') });
  scene.input.keyboard?.on('keydown', steerByKeys).on('keyup', steerByKeys);
}
