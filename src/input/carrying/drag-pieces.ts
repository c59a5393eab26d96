import { checkOptionalFunction, checkOptions, refuse } from '../../errors.js';
import { checkPoint, checkSize } from '../../geometry/space.js';
import { CORE } from '../../pieces/piece-core.js';
import type { Pieces } from '../../pieces/pieces.js';
import { links } from '../gestures/input-link.js';
import type { CarryBoard } from './board.js';
import { DragGestures } from './drag-gestures.js';
import type { DragBoard, DragOptions, PieceDrag } from './drag-types.js';

const DEFAULT_SCROLL_SPEED = 600;

function readBoard<T>(board: DragBoard<T>, options: DragOptions<T>): CarryBoard<T> {
  const link = links.get(board?.input);
  if (!link || !board.pieces?.[CORE]) return refuse('A board', board, '{ input, pieces }');
  const scroll = board.edgeScroll ?? options.edgeScroll ?? false;
  const scrollSpeed =
    typeof scroll === 'boolean' ? (scroll ? DEFAULT_SCROLL_SPEED : 0) : checkSize('edgeScroll', scroll);
  return { input: board.input, pieces: board.pieces, link, scrollSpeed };
}

/** Lets the player carry pieces, on one board or between several. */
export function dragPieces<T>(
  boards: DragBoard<T> | readonly DragBoard<T>[],
  options: DragOptions<T> = {},
): PieceDrag<T> {
  checkOptions(options, '{ swap: true }');
  checkOptionalFunction('canLift', options.canLift, '(piece) => boolean');
  checkOptionalFunction('canDrop', options.canDrop, '({ piece, to }) => boolean');
  checkOptionalFunction('captures', options.captures, '(piece, other) => boolean');
  checkOptionalFunction('confirmDrop', options.confirmDrop, 'async (move) => boolean');
  const all = ([boards].flat() as DragBoard<T>[]).map((board) => readBoard(board, options));
  if (all.length === 0) refuse('boards', boards, 'at least one { input, pieces }');
  const touchOffset = checkPoint('touchOffset', options.touchOffset ?? { x: 0, y: 0 });
  const gestures = new DragGestures(all, options, touchOffset);
  const { carrier } = gestures;
  for (const { link, pieces } of all) link.tellOfPieces(pieces as Pieces<unknown>);
  const stops = all.flatMap((board) => gestures.listenTo(board));

  return {
    get held() {
      return carrier.hold?.piece;
    },
    lift: (piece) => carrier.lift(piece) !== undefined,
    moveTo(cell, pieces = carrier.hold?.drawn.board.pieces) {
      const board = pieces ? all.find((each) => each.pieces === pieces) : all[0];
      return carrier.moveTo(cell, board ?? refuse('pieces', pieces, 'those of one of the boards'));
    },
    turn: (turns = 1) => gestures.turn(turns),
    drop: () => carrier.drop(),
    cancel: () => carrier.cancel(),
    on: carrier.events.on,
    once: carrier.events.once,
    off: carrier.events.off,
    destroy() {
      carrier.close(true);
      for (const stop of stops) stop();
      carrier.events.clear();
    },
  };
}
