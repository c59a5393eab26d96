import type { Application, Container, EventBoundary, EventMode, PointData } from 'pixi.js';
import { checkOptionalFunction, checkOptions, hasMethod, refuse } from '../errors.js';
import type { Matrix } from '../geometry/matrix.js';
import type { Point } from '../geometry/space.js';
import type { SurfaceOwner } from '../input/gestures/surface-owner.js';
import type { Art } from '../input/page/art.js';
import { type DrivenCamera, drivenCameras } from '../input/page/driven-cameras.js';
import { MethodHook } from '../input/page/method-hook.js';
import { measureCanvas, type PageView } from '../input/page/page-view.js';
import type { Blocker, CameraHold, SpentTouch, Surface } from '../input/page/surface.js';
import { pixiArt } from './art.js';
import { drawnMatrix, inDrawingOrder, isDrawn, lineageOf, screenOf } from './display.js';
import { beforeDestroyed, isStageEnding, onRender } from './endings.js';
import { passesMasks } from './masks.js';
import { panBoard, stopFollowing, viewportAtPress } from './viewport.js';

/** Where a board is drawn in a Pixi application. */
export interface PixiViewOptions {
  /** The container whose local space is the board's world, such as a `Viewport`. Default: the stage. */
  container?: Container;
}

/** What may keep a press from a board in a Pixi application. */
export interface PixiBlockOptions extends PixiViewOptions {
  /**
   * Whether the interactive object under the pointer keeps the press from the board. By default all do,
   * except `container`, its parents and what is drawn beneath it.
   */
  blockedBy?: (object: Container) => boolean;
}

interface SurfaceOptions extends PixiBlockOptions {
  /** Whether a camera moves the container. Only then is what lies in it known to be no HUD. */
  isWorldOfCamera?: boolean;
}

type HitFunction = (container: Container, location: PointData) => boolean;

/** The parts of Pixi's hit test, which it declares as protected. */
interface HitTester {
  hitTestRecursive(
    root: Container,
    mode: EventMode | undefined,
    location: PointData,
    test: HitFunction,
    prune: HitFunction,
  ): unknown;
  hitTestFn: HitFunction;
  hitPruneFn: HitFunction;
}

const hitTests = new MethodHook<'hitTest', [x: number, y: number], Container>('hitTest');

export function checkApp(app: Application, options: SurfaceOptions): void {
  if (!app?.renderer || !app.stage) refuse('app', app, 'a Pixi Application, after `await app.init()`');
  checkOptions(options, '{ container }');
  const { container, blockedBy } = options;
  if (container && !hasMethod(container, 'addChild')) refuse('container', container, 'a Pixi Container');
  checkOptionalFunction('blockedBy', blockedBy, '(object) => boolean');
}

/** Everything that Pixi's hit test could stop at. It would stop at the first, which need not be the one drawn on top. */
function allHits(boundary: EventBoundary, root: Container, point: Point): Container[] {
  const tester = boundary as unknown as HitTester;
  const hits: Container[] = [];
  const collect: HitFunction = (container, location) => {
    if (tester.hitTestFn(container, location)) hits.push(container);
    return false;
  };
  tester.hitTestRecursive(root, root.eventMode, point, collect, tester.hitPruneFn);
  return hits;
}

/** The object whose listeners get a press on `art`. */
const targetOf = (art: Container): Container => lineageOf(art).find((node) => node.isInteractive()) ?? art;

/** Whether Pixi's hit test would come to the container at all. */
function hearsEvents(container: Container): boolean {
  const [, ...parents] = lineageOf(container);
  const isShut =
    container.eventMode === 'none' || (container.eventMode === 'passive' && !container.interactiveChildren);
  return !isShut && parents.every((parent) => parent.eventMode !== 'none' && parent.interactiveChildren);
}

/** A board in a Pixi application, as input sees it. */
export class PixiSurface implements Surface {
  readonly element: HTMLCanvasElement;
  readonly #app: Application;
  readonly #renderer: Application['renderer'];
  readonly #container: Container;
  readonly #blockedBy: SurfaceOptions['blockedBy'];
  readonly #isWorldOfCamera: boolean;
  readonly #owner: SurfaceOwner | undefined;

  constructor(
    app: Application,
    { container = app.stage, blockedBy, isWorldOfCamera = false }: SurfaceOptions,
    owner?: SurfaceOwner,
  ) {
    this.#owner = owner;
    this.element = app.canvas;
    this.#app = app;
    this.#renderer = app.renderer;
    this.#container = container;
    this.#blockedBy = blockedBy;
    this.#isWorldOfCamera = isWorldOfCamera;
  }

  measure(): PageView {
    return measureCanvas(this.element, this.canvasSize());
  }

  canvasSize(): Point {
    const { width, height } = screenOf(this.#renderer);
    return { x: width, y: height };
  }

  matrix(): Matrix {
    return drawnMatrix(this.#container);
  }

  state(): 'on' | 'off' {
    const { events } = this.#renderer;
    // A build of Pixi without its event system has nothing to switch off.
    const isListening =
      !events || (!!events.domElement && events.features.click && hearsEvents(this.#container));
    return isListening && isDrawn(this.#container, [this.#app.stage, this.#root]) ? 'on' : 'off';
  }

  shows(point: Point): boolean {
    return passesMasks(this.#container, point);
  }

  blockerAt(point: Point): Blocker | undefined {
    const boundary = this.#renderer.events?.rootBoundary;
    const board = this.#container;
    const own = lineageOf(board);
    const isOfPiece = (art: Container) => lineageOf(art).some((part) => this.#owner?.isPiece?.(part));
    const hits = boundary ? allHits(boundary, this.#root, point).filter((art) => !isOfPiece(art)) : [];
    const canBlock = (art: Container) => this.#blockedBy !== undefined || !own.includes(targetOf(art));
    if (!hits.some(canBlock)) return undefined;

    const seen = new Set(hits.filter((art) => passesMasks(art, point)));
    const order = [...inDrawingOrder(this.#root)].filter((node) => node === board || seen.has(node));
    const top = order.filter((node) => seen.has(node)).at(-1);
    const ruling = top && this.#blockedBy?.(targetOf(top));
    if (ruling !== undefined && ruling !== null) return ruling ? 'hud' : undefined;
    const blockers = order.slice(order.indexOf(board) + 1).filter((art) => !own.includes(targetOf(art)));
    if (blockers.length === 0) return undefined;
    return this.#isWorldOfCamera && blockers.every((art) => lineageOf(art).includes(board)) ? 'world' : 'hud';
  }

  lastMouse(): Point | undefined {
    const pointer = this.#renderer.events?.pointer;
    // Pixi's pointer starts at (0,0), before it has seen any.
    const isSeen = pointer && (pointer.clientX !== 0 || pointer.clientY !== 0);
    return isSeen && pointer.pointerType !== 'touch' ? pointer.client : undefined;
  }

  shield({ pointerId, picture }: SpentTouch): () => void {
    const { events } = this.#renderer;
    if (!events) return () => {};
    const known = allHits(events.rootBoundary, this.#root, picture).map(targetOf);
    return hitTests.add(events.rootBoundary, (proceed) => {
      const target = proceed();
      const isOpened = events.pointer.pointerId === pointerId && !known.includes(target);
      return isOpened ? (known.find((object) => !object.destroyed) as Container) : target;
    });
  }

  artOf(piece: unknown): Art {
    return pixiArt(piece);
  }

  adopt(piece: unknown): () => void {
    const sprite = piece as Container;
    const home = sprite.parent;
    this.#container.addChild(sprite);
    return () => {
      if (!sprite.destroyed && home && !home.destroyed) home.addChild(sprite);
    };
  }

  hides(piece: unknown): boolean {
    return pixiArt(piece) === 'hidden';
  }

  cameraAtPress(pointerId: number): CameraHold | undefined {
    return viewportAtPress(this.#container, pointerId);
  }

  stopFollowing(piece: unknown): () => void {
    return stopFollowing(this.#container, piece as Container);
  }

  onDraw(listener: () => void): () => void {
    return onRender(this.#renderer, listener);
  }

  beforeDestroyed(piece: unknown, listener: () => void): () => void {
    return beforeDestroyed(piece as Container, listener);
  }

  isEnding(): boolean {
    return isStageEnding(this.#app, this.#container);
  }

  pan(from: Point, to: Point): void {
    panBoard(this.#container, { x: to.x - from.x, y: to.y - from.y });
  }

  drivenCamera(): DrivenCamera | undefined {
    return lineageOf(this.#container).flatMap((node) => drivenCameras.get(node) ?? [])[0];
  }

  /** Pixi takes the same root for its own events. */
  get #root(): Container {
    return this.#renderer.lastObjectRendered ?? this.#app.stage;
  }
}
