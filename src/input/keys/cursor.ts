import { reportToPage, withErrorsReported } from '../../errors.js';
import { followSpace, ringsOf } from '../../geometry/abilities.js';
import { floorOf, floorPlanOf, onFloor } from '../../geometry/floor-plan.js';
import type { Matrix } from '../../geometry/matrix.js';
import { type Cell, type CellSpace, copyCell, type Point, sameCell } from '../../geometry/space.js';
import { Emitter } from '../../maps/emitter.js';
import { hearsKeys, hoverByKeys, tapByKeys } from '../gestures/by-keys.js';
import type { InputLink } from '../gestures/input-link.js';
import { FocusMark } from '../page/focus-mark.js';
import { bringIntoView, isUnderDialog, middleOfPicture } from '../page/in-view.js';
import type { ModifierKeys } from '../page/modifier-keys.js';
import { View } from '../page/surface.js';
import { type Arrow, ArrowMoves, type Drift, pagedFrom } from './arrow-moves.js';
import type { CursorEvents, CursorOptions } from './cursor-types.js';
import { endFrom } from './row-ends.js';

type Keys = Partial<ModifierKeys>;

/**
 * What the player is using. The ring shows under the last two.
 *
 *   'nothing'   the focus, if it comes, is brought by a key
 *   'pointer'   a press has come since the last key, and is what brings any focus
 *   'keys'      keys or a gamepad, and the cursor's cell is hovered
 *   'both'      the same, but a mouse has moved over the board since, and has the hover
 */
type Device = 'nothing' | 'pointer' | 'keys' | 'both';

const ARROW_KEYS = new Map<string, Arrow>([
  ['ArrowUp', 'up'],
  ['ArrowRight', 'right'],
  ['ArrowDown', 'down'],
  ['ArrowLeft', 'left'],
]);

function describeByNumbers(board: CellSpace, cell: Cell): string {
  if (!floorPlanOf(board)) return `Column ${cell.col}, row ${cell.row}`;
  return `Column ${cell.col}, row ${onFloor(cell, 0).row}, floor ${floorOf(cell)}`;
}

/** Turns keys into an input's own events, and keeps a `FocusMark` on the cell that they are for. */
export class Cursor {
  readonly events = new Emitter<CursorEvents>(['move'], reportToPage);
  readonly #link: InputLink;
  readonly #options: CursorOptions;
  readonly #mark: FocusMark;
  readonly #stops: (() => void)[];
  /** With the centre that it had, by which to find another if it leaves the board. */
  #place: { readonly cell: Cell; readonly world: Point } | undefined;
  #drift: Drift | undefined;
  #device: Device = 'nothing';
  #isOutdated = false;
  #followed: { readonly board: CellSpace; stop(): void } | undefined;
  #frame: number | undefined;

  constructor(link: InputLink, options: CursorOptions) {
    this.#link = link;
    this.#options = options;
    this.#mark = new FocusMark(link.surface.element, options.label, {
      onKey: (event) => this.#onKey(event),
      onClick: (event) => this.tap(event),
      onFocus: () => this.#onFocus(),
      onBlur: () => this.#hasRing && this.#use('nothing'),
    });
    const { element } = link.surface;
    const stopper = new AbortController();
    const listen = (target: EventTarget | null, type: string, listener: () => void) =>
      target?.addEventListener(type, listener, { capture: true, signal: stopper.signal });
    listen(element.ownerDocument.defaultView, 'pointerdown', () => this.#use('pointer'));
    listen(
      element.ownerDocument.defaultView,
      'keydown',
      () => this.#device === 'pointer' && this.#use('nothing'),
    );
    listen(element, 'pointermove', () => this.#hasRing && this.#use('both'));
    this.#stops = [
      link.events.on('begin', ({ cell }) => cell && this.#onPress(cell)),
      link.events.on('piecesChange', () => this.#outdate()),
      link.events.on('destroy', () => this.destroy()),
      () => stopper.abort(),
    ];
    // By then the game has set its camera, and has put the canvas in the page.
    this.#outdate();
  }

  get cell(): Cell | undefined {
    const board = this.#link.board();
    if (this.#place && board.has(this.#place.cell)) return this.#place.cell;
    const view = this.#view();
    const cell = board.nearestCell(this.#place?.world ?? view.toWorld(middleOfPicture(this.#link.surface)));
    // Until the cursor is used, it stays in the middle of the view.
    if (cell && (this.#place || this.#hasRing)) this.#place = { cell, world: board.cellToWorld(cell) };
    return cell;
  }

  moveTo(cell: Cell, keys?: Keys): void {
    const isNew = !sameCell(cell, this.#place?.cell);
    this.#put(cell);
    this.#reveal();
    this.#tell(isNew, keys);
  }

  step(arrow: Arrow, keys?: Keys): boolean {
    const cell = this.#begin();
    const move =
      cell && new ArrowMoves(this.#link.board(), this.#view().linear).from(cell, arrow, this.#drift);
    if (!move) {
      this.#tell(false, keys);
      return false;
    }
    this.#put(move.cell);
    this.#drift = { arrow, aside: move.aside };
    this.#reveal();
    this.#tell(true, keys);
    return true;
  }

  tap(keys?: Keys): void {
    const cell = this.#begin();
    if (!cell || isUnderDialog(this.#link.surface, this.#view())) return;
    this.#tell(false, keys);
    tapByKeys(this.#link, cell, keys);
    this.#outdate();
  }

  focus(): void {
    this.#mark.focus();
  }

  announce(text: string): void {
    this.#mark.announce(text);
    this.#outdate();
  }

  destroy(): void {
    if (this.#isDestroyed) return;
    for (const stop of this.#stops.splice(0)) stop();
    this.events.clear();
    this.#mark.destroy();
    this.#use('nothing');
    this.#followed?.stop();
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
  }

  get #hasRing(): boolean {
    return this.#device === 'keys' || this.#device === 'both';
  }

  get #isDestroyed(): boolean {
    return this.#stops.length === 0;
  }

  #onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || !hearsKeys(this.#link)) return;
    const { key } = event;
    const arrow = ARROW_KEYS.get(key);
    if (key === 'Enter' || key === ' ') {
      if (!event.repeat) this.tap(event);
    } else if ((key === 'Home' || key === 'End') && !event.altKey) {
      const reach = event.ctrlKey || event.metaKey ? 'board' : 'row';
      this.#leap(event, (board, view, cell) => endFrom(board, view, cell, key === 'Home' ? -1 : 1, reach));
    } else if (event.altKey || event.ctrlKey || event.metaKey) return;
    else if (arrow) this.step(arrow, event);
    else if (key === 'PageUp' || key === 'PageDown')
      this.#leap(event, (board, view, cell) => pagedFrom(board, cell, key === 'PageUp' ? -1 : 1, view));
    else {
      this.#link.events.emit('key', () => event);
      return;
    }
    event.preventDefault();
  }

  #leap(keys: Keys, findEnd: (board: CellSpace, toScreen: Matrix, cell: Cell) => Cell | undefined): void {
    const cell = this.#begin();
    const next = cell && findEnd(this.#link.board(), this.#view().linear, cell);
    if (next) this.moveTo(next, keys);
  }

  #onFocus(): void {
    if (this.#device !== 'pointer') this.#begin();
    if (this.#hasRing) this.#reveal();
    this.#tell(false);
  }

  #onPress(cell: Cell): void {
    const isNew = !sameCell(cell, this.#place?.cell);
    this.#use('pointer');
    this.#put(cell);
    this.#mark.focus();
    this.#tell(isNew);
  }

  /** The cell for a key to act on, if the game is listening. */
  #begin(): Cell | undefined {
    if (this.#isDestroyed) return undefined;
    this.#use('keys');
    const { cell } = this;
    return hearsKeys(this.#link) ? cell : undefined;
  }

  #put(cell: Cell): void {
    this.#place = { cell, world: this.#link.board().cellToWorld(cell) };
    this.#drift = undefined;
  }

  #reveal(): void {
    const { cell } = this;
    if (cell && !this.#isDestroyed)
      bringIntoView(this.#link.surface, this.#outlineOf(cell).flat(), this.#hasRing);
  }

  /** Brings the page up to date, and then the game. */
  #tell(hasMoved: boolean, keys?: Keys): void {
    const { cell } = this;
    if (!cell || this.#isDestroyed) return;
    this.#describe(hasMoved);
    if (hasMoved || this.#hasRing) this.#draw();
    if (hasMoved) this.events.emit('move', () => ({ cell: copyCell(cell) }));
    if (this.#device === 'keys' && hearsKeys(this.#link)) hoverByKeys(this.#link, this.cell, keys);
  }

  #use(device: Device): void {
    this.#device = device;
    if (this.#hasRing) this.#wake();
    else {
      this.#mark.hideRing();
      hoverByKeys(this.#link, undefined);
    }
  }

  #describe(hasMoved: boolean): void {
    const { cell } = this;
    const { describe = (each: Cell) => describeByNumbers(this.#link.board(), each), label } = this.#options;
    this.#isOutdated = false;
    withErrorsReported(() => this.#mark.describe(cell ? String(describe(copyCell(cell))) : label, hasMoved));
  }

  #draw(): void {
    const { cell } = this;
    const view = this.#view();
    const rings = cell ? this.#outlineOf(cell).map((ring) => ring.map((point) => view.toScreen(point))) : [];
    const isSeen = !!cell && view.shows(view.toScreen(this.#link.board().cellToWorld(cell)));
    this.#mark.show(rings, this.#hasRing && isSeen);
  }

  #outdate(): void {
    this.#isOutdated = true;
    this.#wake();
  }

  /** Frames run only while the ring has to follow the camera. */
  #wake(): void {
    if (this.#isDestroyed) return;
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#mark.seat();
      this.#mark.inheritFocus();
      this.#followBoard();
      if (this.#isOutdated) this.#tell(false);
      else if (this.#hasRing) this.#draw();
      if (this.#hasRing) this.#wake();
    });
  }

  #followBoard(): void {
    const board = this.#link.board();
    if (board === this.#followed?.board) return;
    this.#followed?.stop();
    this.#followed = { board, stop: followSpace(board, () => this.#outdate()) };
    this.#isOutdated = true;
  }

  #outlineOf(cell: Cell): Point[][] {
    const board = this.#link.board();
    const rings = ringsOf(board, cell).filter((ring) => ring.length > 0);
    return rings.length > 0 ? rings : [[board.cellToWorld(cell)]];
  }

  #view(): View {
    return new View(this.#link.surface, this.#link.surface.measure());
  }
}
