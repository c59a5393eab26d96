import { type Cell, type CellSpace, distanceBetween, sameCell, samePoint } from '../../geometry/space.js';
import type { GestureReader } from '../page/pointer-hub.js';
import type { Pointer, View } from '../page/surface.js';
import type { CellEvents, GestureSettings } from './events.js';
import { cellAcrossGap, locate, type Place, placesBetween, type Swipe, swipeFrom } from './locator.js';

/** An event before it is copied for each handler. */
export interface Report {
  readonly place: Place;
  readonly pointer: Pointer;
  readonly button: number;
  /** Where the gesture was pressed. */
  readonly start?: Place;
  readonly swipe?: Swipe;
}

/** What the recognizer needs of the input around it. It knows no engine and no DOM itself. */
export interface RecognizerHost {
  board(): CellSpace;
  view(): View;
  state(pointerType: string): 'on' | 'off' | 'paused';
  isHeard(type: keyof CellEvents): boolean;
  emit(type: keyof CellEvents, report: Report): void;
  /** Adds the piece that is there. Only for a press may this take time. */
  withPiece(place: Place, pointer: Pointer, isPress: boolean): Place;
  /** A gesture has begun at a place, or has ended. */
  onGesture(gesture: { readonly start: Place; readonly press: Pointer } | undefined): void;
}

interface Gesture {
  readonly press: Pointer;
  readonly start: Place;
  /** The pointer and its place when last seen. */
  pointer: Pointer;
  last: Place;
  /** `held` is after a long press. */
  stage: 'pressed' | 'held' | 'dragging';
  /** The cell of the latest `drag`. */
  entered: Cell | undefined;
  /** Whether the game has taken the drag for itself. */
  isClaimed: boolean;
}

const HOVER_BUTTON = -1;

/**
 * Turns pointers into cell gestures. One pointer at a time has a gesture:
 *
 *   press ─┬─ released ──────────────────► tap or miss
 *          ├─ held ──► longpress ──┐
 *          └───────────────────────┴─ moved ──► dragstart, drag, dragmove ──► dragend, swipe
 *
 * A second finger on the board cancels it, and no other starts until all are up.
 */
export class Recognizer implements GestureReader {
  readonly #host: RecognizerHost;
  readonly #settings: GestureSettings;
  /** The pointers that have reached the board and are still down. */
  readonly #fingers = new Set<number>();
  #gesture: Gesture | undefined;
  #hovering: Pointer | undefined;
  #hovered: Report | undefined;
  /** Set while a pause keeps the game from hearing that its gesture is over. */
  #pausedPointerType: string | undefined;

  constructor(host: RecognizerHost, settings: GestureSettings) {
    this.#host = host;
    this.#settings = settings;
  }

  judge(press: Pointer): (() => void) | undefined {
    const { buttons, tolerance } = this.#settings;
    if (this.#host.state(press.type) !== 'on' || (buttons && !buttons.includes(press.button)))
      return undefined;
    const view = this.#host.view();
    const board = this.#host.board();
    // Beside the picture a lone press is a miss, but it spoils no other finger's gesture.
    const isBeside = !view.isInPicture(press);
    if (isBeside ? this.#fingers.size > 0 : !view.shows(press) || view.blockerAt(press)) return undefined;
    const start = this.#host.withPiece(locate(board, view, press, tolerance), press, true);
    return () => {
      if (!this.#checkAwake(press.type) || this.#host.board() !== board) return;
      this.cancel();
      if (!isBeside) this.#fingers.add(press.id);
      if (this.#fingers.size <= 1) this.#begin(press, start);
    };
  }

  beginMove(pointer: Pointer): void {
    const gesture = this.#gestureOf(pointer.id);
    if (!gesture) return;
    gesture.pointer = pointer;
    this.#checkHeld(gesture, pointer.time);
    const isPastThreshold = distanceBetween(gesture.press, pointer) > this.#settings.dragThreshold;
    if (gesture !== this.#gesture || gesture.stage === 'dragging' || !isPastThreshold) return;
    gesture.stage = 'dragging';
    this.#emit('dragstart', gesture, gesture.start);
  }

  move(pointer: Pointer): void {
    const gesture = this.#gestureOf(pointer.id);
    if (gesture?.stage === 'dragging') this.#followDrag(gesture);
  }

  release(pointer: Pointer, isCancelled: boolean): void {
    this.#fingers.delete(pointer.id);
    if (!isCancelled) {
      this.beginMove(pointer);
      this.move(pointer);
    }
    const gesture = this.#gestureOf(pointer.id);
    if (!gesture) return;
    if (isCancelled) {
      this.cancel();
      return;
    }
    this.#dropGesture();
    if (gesture.stage === 'dragging') this.#endDrag(gesture);
    else if (gesture.stage === 'pressed') this.#endTap(gesture);
  }

  hover(pointer: Pointer | undefined): void {
    const type = (pointer ?? this.#hovering)?.type;
    this.#hovering = pointer;
    if (type !== undefined && this.#checkAwake(type)) this.#updateHover();
  }

  /** The keys take the hover from a resting mouse, until that moves again. With no report, they let go of it. */
  hoverByKeys(report: Report | undefined): void {
    if (report) {
      this.#hovering = undefined;
      this.#hoverOver(report);
    } else if (this.#hovered?.pointer.type === 'keyboard') this.#endHover();
  }

  /** For an event of the keys, which must not come in the middle of a finger's gesture. */
  emitUnlessBusy(type: keyof CellEvents, report: Report): void {
    if (this.#checkAwake(report.pointer.type) && !this.#gesture) this.#host.emit(type, report);
  }

  /** For the long press, and for a camera that moves under a still pointer. */
  tick(now: number): boolean {
    if (this.#pausedPointerType !== undefined && !this.#checkAwake(this.#pausedPointerType)) {
      return this.#pausedPointerType !== undefined;
    }
    const gesture = this.#gesture && this.#gestureOf(this.#gesture.press.id);
    if (gesture?.stage === 'dragging') this.#followDrag(gesture);
    else if (gesture) this.#checkHeld(gesture, now);
    if (this.#hovering) this.hover(this.#hovering);
    return this.#gesture !== undefined || this.#hovering !== undefined;
  }

  interrupt(): void {
    const type = (this.#gesture?.press ?? this.#hovering)?.type;
    this.#hovering = undefined;
    this.#fingers.clear();
    if (type !== undefined && this.#checkAwake(type)) this.stop();
  }

  keepsFromCamera(pointerId: number): boolean {
    const gesture = this.#gesture;
    if (gesture?.press.id !== pointerId) return false;
    return gesture.isClaimed || (gesture.stage !== 'dragging' && this.#host.isHeard('dragstart'));
  }

  surrender(pointerId: number): void {
    if (this.#gestureOf(pointerId)) this.cancel();
  }

  /** What a pointer is on now. Over something that blocks the board, that is no cell and no piece. */
  placeUnder(pointer: Pointer): Place {
    const view = this.#host.view();
    const place = locate(this.#host.board(), view, pointer, this.#settings.tolerance);
    if (view.blockerAt(pointer)) return { ...place, cell: undefined };
    return this.#host.withPiece(place, pointer, false);
  }

  /** Keeps the gesture in progress from the camera. */
  claim(): void {
    if (this.#gesture) this.#gesture.isClaimed = true;
  }

  cancel(): void {
    const gesture = this.#gesture;
    this.#dropGesture();
    if (gesture) this.#emit('cancel', gesture, gesture.last);
  }

  /** Cancels the gesture and ends the hover. */
  stop(): void {
    this.#fingers.clear();
    this.cancel();
    this.#endHover();
  }

  /** Whether the game is listening. If it has stopped, or has just woken from a pause, its gesture is over. */
  #checkAwake(pointerType: string): boolean {
    const state = this.#host.state(pointerType);
    if (state === 'paused') {
      this.#pausedPointerType = pointerType;
      return false;
    }
    const hasWoken = this.#pausedPointerType !== undefined;
    this.#pausedPointerType = undefined;
    if (hasWoken || (state === 'off' && this.#gesture?.press.type === pointerType)) this.stop();
    if (state === 'off' && this.#hovered?.pointer.type === pointerType) this.#endHover();
    return state === 'on';
  }

  #gestureOf(pointerId: number): Gesture | undefined {
    const press = this.#gesture?.press;
    return press?.id === pointerId && this.#checkAwake(press.type) ? this.#gesture : undefined;
  }

  #begin(press: Pointer, start: Place): void {
    const gesture: Gesture = {
      press,
      start,
      pointer: press,
      last: start,
      stage: 'pressed',
      entered: undefined,
      isClaimed: false,
    };
    this.#gesture = gesture;
    this.#host.onGesture(gesture);
    if (start.cell) this.#emit('press', gesture, start);
  }

  #dropGesture(): void {
    if (this.#gesture) this.#host.onGesture(undefined);
    this.#gesture = undefined;
  }

  #checkHeld(gesture: Gesture, now: number): void {
    const { press, pointer, start, stage } = gesture;
    const isStill = distanceBetween(press, pointer) <= this.#settings.dragThreshold;
    const isLong = now - press.time >= this.#settings.pressTime;
    if (stage !== 'pressed' || !isStill || !isLong || !start.cell || !this.#host.isHeard('longpress')) return;
    gesture.stage = 'held';
    this.#emit('longpress', gesture, start);
  }

  #followDrag(gesture: Gesture): void {
    const { tolerance } = this.#settings;
    const board = this.#host.board();
    const view = this.#host.view();
    const { last } = gesture;
    const here = locate(board, view, gesture.pointer, tolerance);
    const hasMoved = !samePoint(here.screen, last.screen) || !samePoint(here.world, last.world);
    if (!hasMoved && sameCell(here.cell, last.cell)) return;
    gesture.last = this.#host.withPiece(here, gesture.pointer, false);
    for (const place of placesBetween(board, view, last, here, tolerance)) {
      const isNew = place.cell !== undefined && !sameCell(place.cell, gesture.entered);
      gesture.entered = place.cell;
      // A handler may have ended the gesture.
      if (isNew && this.#gesture === gesture) this.#emit('drag', gesture, place);
    }
    if (hasMoved && this.#gesture === gesture) this.#emit('dragmove', gesture, gesture.last);
  }

  #endTap(gesture: Gesture): void {
    if (this.#startCellOf(gesture)) this.#emit('tap', gesture, gesture.start);
    else this.#emit('miss', gesture, { ...gesture.start, cell: undefined });
  }

  #endDrag(gesture: Gesture): void {
    const { press, pointer, start, last } = gesture;
    this.#emit('dragend', gesture, last);
    const isQuick = pointer.time - press.time <= this.#settings.swipeTime;
    const isAway = distanceBetween(press, pointer) > this.#settings.dragThreshold;
    if (!isQuick || !isAway || !this.#host.isHeard('swipe')) return;
    const board = this.#host.board();
    const view = this.#host.view();
    const isBesideCells = !start.cell && view.shows(press);
    const cell = isBesideCells ? cellAcrossGap(board, start.world) : this.#startCellOf(gesture);
    if (!cell) return;
    // Through one view, since the camera may have followed the finger.
    const swipe = swipeFrom(board, cell, view.toWorld(press), view.toWorld(pointer));
    this.#host.emit('swipe', { place: { ...start, cell }, pointer, button: press.button, start, swipe });
  }

  /** The cell that was pressed, unless it has left the board since. */
  #startCellOf({ start: { cell } }: Gesture): Cell | undefined {
    return cell && this.#host.board().has(cell) ? cell : undefined;
  }

  #updateHover(): void {
    const pointer = this.#hovering;
    if (!pointer) {
      this.#endHover();
      return;
    }
    if (this.#host.isHeard('hover'))
      this.#hoverOver({ place: this.placeUnder(pointer), pointer, button: HOVER_BUTTON });
  }

  #endHover(): void {
    if (this.#hovered)
      this.#hoverOver({
        ...this.#hovered,
        place: { ...this.#hovered.place, cell: undefined, piece: undefined },
      });
  }

  #hoverOver(report: Report): void {
    const before = this.#hovered;
    this.#hovered = report;
    const isNews =
      !sameCell(report.place.cell, before?.place.cell) || report.place.piece !== before?.place.piece;
    const isNewlyByKeys = report.pointer.type === 'keyboard' && before?.pointer.type !== 'keyboard';
    if (isNews || isNewlyByKeys) this.#host.emit('hover', report);
  }

  #emit(type: keyof CellEvents, { press, pointer, start }: Gesture, place: Place): void {
    this.#host.emit(type, { place, pointer, button: press.button, start });
  }
}
