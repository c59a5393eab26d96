import type { Application, Container } from 'pixi.js';
import type { CellSpace } from '../geometry/space.js';
import { connect } from '../input/gestures/connect.js';
import type { CellInput, GestureOptions, PieceOptions } from '../input/gestures/events.js';
import { onStageEnd } from './endings.js';
import { checkApp, PixiSurface, type PixiViewOptions } from './surface.js';

/** The options of `pixiInput`. */
export interface PixiInputOptions<Piece = unknown>
  extends GestureOptions,
    PieceOptions<Piece>,
    PixiViewOptions {
  /**
   * Whether the interactive object under the pointer keeps the press from the board. By default all do,
   * except `container`, its parents and what is drawn beneath it.
   */
  blockedBy?: (object: Container) => boolean;
}

/** Cell gestures in a Pixi application, after `app.init()`. It ends with the stage or the container. */
export function pixiInput<Piece = unknown>(
  app: Application,
  grid: CellSpace,
  options: PixiInputOptions<Piece> = {},
): CellInput<Piece> {
  checkApp(app, options);
  return connect((scenery) => new PixiSurface(app, options, scenery), grid, options, {
    attach: (destroy) => onStageEnd(app, options.container, destroy),
  });
}
