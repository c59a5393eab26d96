import type { Application, Graphics, Text } from 'pixi.js';
import { refuse } from '../errors.js';
import { checkSpace } from '../geometry/abilities.js';
import type { CellSpace } from '../geometry/space.js';
import { type Overlay, type OverlayOptions, traceVisible } from '../input/camera/overlay.js';
import { screenOf } from './display.js';
import { onRender, onStageEnd } from './endings.js';
import { checkApp, PixiSurface, type PixiViewOptions } from './surface.js';

/** The options of `pixiOverlay`. This package never loads Pixi, so you pass the two classes that it draws with. */
export interface PixiOverlayOptions extends OverlayOptions, PixiViewOptions {
  /** Pixi's `Graphics` class. */
  Graphics: typeof Graphics;
  /** Pixi's `Text` class. */
  Text: typeof Text;
}

/** Draws the outlines and numbers of the visible cells over the container, until either is destroyed. */
export function pixiOverlay(app: Application, grid: CellSpace, options: PixiOverlayOptions): Overlay {
  if (!options?.Graphics || !options.Text) refuse('options', options, '{ Graphics, Text } from pixi.js');
  checkApp(app, options);
  checkSpace(grid);
  const { container = app.stage, color = 0xffffff, labels = true } = options;
  const { renderer } = app;
  const surface = new PixiSurface(app, options);
  const topmost = { zIndex: Number.MAX_SAFE_INTEGER, eventMode: 'none' } as const;
  const graphics = container.addChild(new options.Graphics(topmost));
  const texts = new Map<string, Text>();
  const style = { fontFamily: 'monospace', fontSize: 12, fill: color, stroke: { color: 0, width: 3 } };

  function keepTexts(keys: Set<string>): void {
    for (const [key, text] of texts) {
      if (keys.has(key)) continue;
      text.destroy();
      texts.delete(key);
    }
  }

  function draw(): void {
    graphics.clear();
    const frame = overlay.visible
      ? traceVisible(overlay.grid, surface.matrix(), screenOf(renderer), graphics)
      : undefined;
    const shown = frame && labels ? frame.labels : [];
    keepTexts(new Set(shown.map(({ text }) => text)));
    if (!frame) return;
    graphics.stroke({ width: frame.pixel, color, alpha: 0.9 });
    for (const { text: key, x, y } of shown) {
      const text =
        texts.get(key) ?? container.addChild(new options.Text({ text: key, style, anchor: 0.5, ...topmost }));
      texts.set(key, text);
      text.position.set(x, y);
      text.scale.set(frame.pixel);
    }
  }

  const overlay: Overlay = {
    grid,
    visible: true,
    destroy() {
      if (!watching) return;
      watching = false;
      callOff();
      stopDrawing();
      keepTexts(new Set());
      graphics.destroy();
    },
  };
  let watching = true;
  const callOff = onStageEnd(app, options.container, overlay.destroy);
  const stopDrawing = onRender(renderer, draw);
  return overlay;
}
