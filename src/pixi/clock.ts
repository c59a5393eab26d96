import type { Application, Container, RenderOptions, Ticker } from 'pixi.js';
import { MethodHook } from '../input/page/method-hook.js';

/** Just above `UPDATE_PRIORITY.NORMAL`, so that the game's own listeners find walkers where this frame draws them. */
const BEFORE_THE_GAME = 1;
/** A ticker's own default, below which it lets time slow down. */
const MIN_FPS = 10;

const renders = new MethodHook<'render', [options: Container | RenderOptions], void>('render');

/** The apps whose ticker has been seen to run. For those, a ticker that is stopped means a pause. */
const tickingApps = new WeakSet<Application>();

/** Tells of the real time between renders to the screen, slowed and capped as the ticker would. Returns the function that stops. */
function onFrameRendered(app: Application, listener: (milliseconds: number) => void): () => void {
  const { renderer } = app;
  let lastTime = performance.now();
  // A `prerender` hook would not do: the game's handlers may add or remove such hooks, which Pixi's loop does not survive.
  return renders.add(renderer, (render, options) => {
    const isToTexture =
      'target' in options && options.target && options.target !== renderer.view.renderTarget;
    if (!isToTexture && !tickingApps.has(app)) {
      const { speed = 1, minFPS = MIN_FPS }: Partial<Ticker> = app.ticker ?? {};
      const now = performance.now();
      const elapsed = Math.min(now - lastTime, 1000 / minFPS);
      lastTime = now;
      listener(elapsed * speed);
    }
    if (app.renderer) render();
  });
}

/**
 * Tells of the milliseconds that pass in an app: by its ticker, or by its renders if the game has a loop of its own and the
 * ticker never runs. Walkers, animated tiles and the camera all keep this time. Returns the function that stops.
 */
export function onTick(
  app: Application,
  listener: (milliseconds: number, isByRender?: boolean) => void,
): () => void {
  // The ticker may be shared, and outlive the app.
  const { ticker } = app;
  const stopRenders = onFrameRendered(app, (milliseconds) => listener(milliseconds, true));
  function onTicker({ deltaMS }: Ticker): void {
    tickingApps.add(app);
    stopRenders();
    listener(deltaMS);
  }
  ticker?.add(onTicker, undefined, BEFORE_THE_GAME);
  return () => {
    stopRenders();
    ticker?.remove(onTicker);
  };
}
