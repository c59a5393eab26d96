import { Application } from 'pixi.js';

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
