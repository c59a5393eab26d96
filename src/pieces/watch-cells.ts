import { checkFunction, checkOptionalFunction, checkOptions, refuse } from '../errors.js';
import {
  type CellChange,
  cellsOverlapping,
  checkSpace,
  followSpace,
  isListed,
  isSearchable,
  layoutOf,
} from '../geometry/abilities.js';
import { type Cell, type CellSpace, checkRect, copyCell, type Rect } from '../geometry/space.js';
import { checkLimit, DEFAULT_LIMIT } from '../logic/adjacency.js';
import { runAll } from '../maps/announcer.js';
import { CellMap } from '../storage/cell-map.js';

/** What `watchCells` calls. */
export interface CellHandlers<Art> {
  /** A cell has come into view. What this returns, such as its sprite, is handed to the other two. */
  enter(cell: Cell): Art;
  /** A cell has left the view, or the board. */
  leave(cell: Cell, art: Art): void;
  /** A cell in view has been moved or raised. Without this, it leaves and enters again. */
  change?(cell: Cell, art: Art): void;
}

/** The cells of a board that are in view. */
export interface CellWatch {
  /** Sets the world rectangle that is in view. With the same one as before, it costs nothing. */
  update(rect: Rect): void;
  /** Lets every cell leave, and stops following the board. */
  destroy(): void;
}

const sameRect = (a: Rect, b: Rect): boolean =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

/** Tells of each cell as it comes into view and leaves it, so that a large board needs sprites only for those. */
export function watchCells<Art = void>(grid: CellSpace, handlers: CellHandlers<Art>): CellWatch {
  if (!isSearchable(checkSpace(grid)) && !layoutOf(grid))
    refuse('grid', grid, 'a layout, or a space with cellsInRect(rect)');
  checkOptions(handlers ?? null, '{ enter, leave }');
  checkFunction('enter', handlers.enter, '(cell) => sprite');
  checkFunction('leave', handlers.leave, '(cell, sprite) => sprite.destroy()');
  checkOptionalFunction('change', handlers.change, '(cell, sprite) => …');
  const shown = new CellMap<Art>();
  /** The cells in view that the board has moved since their handlers last ran. */
  const stale = new CellMap<true>();
  let view: Rect | undefined;
  let isOutdated = false;
  let isSyncing = false;

  function cellsInView(): CellMap<true> {
    const cells = new CellMap<true>();
    for (const cell of view ? cellsOverlapping(grid, view) : []) {
      cells.set(cell, true);
      if (!isListed(grid)) checkLimit(cells.size, DEFAULT_LIMIT);
    }
    return cells;
  }

  function* calls(): Generator<() => void> {
    // A handler may write to the board, or move the view.
    while (isOutdated) {
      isOutdated = false;
      const wanted = cellsInView();
      for (const [cell, art] of shown) {
        const hasMoved = stale.delete(cell);
        if (!wanted.has(cell) || (hasMoved && !handlers.change)) {
          shown.delete(cell);
          yield () => handlers.leave(cell, art);
        } else if (hasMoved) yield () => handlers.change?.(cell, art);
      }
      for (const cell of wanted.keys()) {
        if (view && !shown.has(cell) && grid.has(cell))
          yield () => shown.set(cell, handlers.enter(copyCell(cell)));
      }
    }
  }

  function sync(): void {
    isOutdated = true;
    if (isSyncing) return;
    isSyncing = true;
    try {
      runAll(calls());
    } finally {
      isSyncing = false;
    }
  }

  function noteChange(change: CellChange): void {
    for (const cell of change.isTotal ? shown.keys() : change.cells()) {
      if (shown.has(cell)) stale.set(cell, true);
    }
  }

  const stopFollowing = followSpace(grid, (change, outbox) => {
    noteChange(change);
    outbox.push(sync);
  });
  let isDestroyed = false;

  return {
    update(rect) {
      const { x, y, width, height } = checkRect(rect);
      if (isDestroyed || (view && sameRect(view, rect))) return;
      view = { x, y, width, height };
      sync();
    },
    destroy() {
      isDestroyed = true;
      view = undefined;
      stopFollowing();
      sync();
    },
  };
}
