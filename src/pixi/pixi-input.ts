import type { Application } from 'pixi.js';
import type { CellSpace } from '../geometry/space.js';
import { connect } from '../input/gestures/connect.js';
import type { CellInput, GestureOptions, PieceOptions } from '../input/gestures/events.js';
import { onStageEnd } from './endings.js';
import { checkApp, type PixiBlockOptions, PixiSurface } from './surface.js';

/** The options of `pixiInput`. */
export interface PixiInputOptions<Piece = unknown>
  extends GestureOptions,
    PieceOptions<Piece>,
    PixiBlockOptions {}

/** Cell gestures in a Pixi application, after `app.init()`. It ends with the stage or the container. */
export function pixiInput<Piece = unknown>(
  app: Application,
  grid: CellSpace,
  options: PixiInputOptions<Piece> = {},
): CellInput<Piece> {
  checkApp(app, options);
  return connect((owner) => new PixiSurface(app, options, owner), grid, options, {
    attach: (destroy) => onStageEnd(app, options.container, destroy),
  });
}
