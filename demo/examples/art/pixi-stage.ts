import { Application, type Container } from 'pixi.js';

/** Starts an application that fills the stage, with one canvas pixel for each of the device's. */
export async function pixiStage(stage: HTMLElement): Promise<Application> {
  const app = new Application();
  await app.init({
    resizeTo: stage,
    resolution: devicePixelRatio,
    autoDensity: true,
    antialias: true,
    backgroundAlpha: 0,
  });
  stage.append(app.canvas);
  return app;
}

/** Keeps the whole of a world of some size in the middle of the screen. */
export function fitToScreen(
  app: Application,
  world: Container,
  { width, height }: { width: number; height: number },
): void {
  function refit(): void {
    world.pivot.set(width / 2, height / 2);
    world.position.set(app.screen.width / 2, app.screen.height / 2);
    world.scale.set(Math.min(app.screen.width / width, app.screen.height / height));
  }
  app.renderer.on('resize', refit);
  refit();
}
