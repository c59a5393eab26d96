import Phaser from 'phaser';

/** Starts a game that fills the stage, or is fitted into it at a size of its own, and gives its one scene. */
export function phaserStage(
  parent: HTMLElement,
  size?: { width: number; height: number },
): Promise<Phaser.Scene> {
  const { FIT, RESIZE, CENTER_BOTH } = Phaser.Scale;
  const scale = size ? { ...size, mode: FIT, autoCenter: CENTER_BOTH } : { mode: RESIZE };
  return new Promise((resolve) => {
    function create(this: Phaser.Scene): void {
      resolve(this);
    }
    new Phaser.Game({
      parent,
      scale,
      transparent: true,
      banner: false,
      audio: { noAudio: true },
      scene: { create },
    });
  });
}

/** The texture is made at the first use of its key. */
export function addArt(
  scene: Phaser.Scene,
  key: string,
  draw: () => HTMLCanvasElement,
): Phaser.GameObjects.Image {
  if (!scene.textures.exists(key)) scene.textures.addCanvas(key, draw());
  return scene.add.image(0, 0, key);
}
