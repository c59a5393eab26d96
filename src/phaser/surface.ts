import type Phaser from 'phaser';
import { checkOptionalFunction, checkOptions, hasMethod, refuse } from '../errors.js';
import { IDENTITY, inverse, transformVector } from '../geometry/matrix.js';
import type { CellSpace, Point } from '../geometry/space.js';
import type { SurfaceOwner } from '../input/gestures/surface-owner.js';
import type { Art } from '../input/page/art.js';
import { type DrivenCamera, drivenCameras } from '../input/page/driven-cameras.js';
import { measureCanvas, type PageView } from '../input/page/page-view.js';
import type { Blocker, Surface } from '../input/page/surface.js';
import { adoptSprite } from './adopt.js';
import { phaserArt } from './art.js';
import {
  type Camera,
  cameraMatrix,
  type Drawn,
  drawnMatrix,
  inDrawingOrder,
  isDrawnBy,
  lineageOf,
  scrollFactorOf,
} from './display.js';
import { beforeDestroyed, isSceneEnding, listen } from './endings.js';
import { stopFollowing } from './following.js';
import {
  cameraShows,
  camerasFrom,
  covers,
  type Hit,
  isFadedOut,
  isSceneDrawn,
  seenHits,
} from './hit-test.js';
import { passesMasks } from './masks.js';
import { shieldPhaser } from './shield.js';

/** Where a board is drawn in a Phaser scene. */
export interface PhaserViewOptions {
  /** The camera that shows the board. Default: the scene's main camera. */
  camera?: Phaser.Cameras.Scene2D.Camera;
  /**
   * The object whose local space is the board's world; its transform, its parents' and its scroll factor
   * all count. A `Layer` or a tilemap layer serves too. Default: the scene itself.
   */
  container?: Phaser.GameObjects.GameObject;
}

/** What may keep a press from a board in a Phaser scene. */
export interface PhaserBlockOptions extends PhaserViewOptions {
  /**
   * Whether an interactive object under the pointer keeps the press from the board. By default all do,
   * except `container`, its parents and what is drawn beneath it.
   */
  blockedBy?: (object: Phaser.GameObjects.GameObject) => boolean;
}

/** The tilemap layer that each board from `gridFromLayer` was read from. */
export const layersOfBoards = new WeakMap<CellSpace, Drawn>();

export function checkScene(scene: Phaser.Scene, options: PhaserBlockOptions): void {
  if (!scene?.sys?.game)
    refuse('scene', scene, 'a Phaser scene that has started, such as `this` in create()');
  checkOptions(options, '{ camera, container }');
  const { camera, container, blockedBy } = options;
  if (camera && !hasMethod(camera, 'getWorldPoint'))
    refuse('camera', camera, 'one such as scene.cameras.main');
  if (container && !hasMethod(container, 'willRender'))
    refuse('container', container, 'a Container, a Layer or a tilemap layer');
  checkOptionalFunction('blockedBy', blockedBy, '(object) => boolean');
}

/** Whether the game listens to this kind of pointer at all. A pen may come to Phaser as either. */
function hearsPointer({ input, device }: Phaser.Game, pointerType: string): boolean {
  if (pointerType === 'keyboard') return true;
  const hearsMouse = !!input.mouse?.enabled;
  // Phaser makes no touch manager on a device where it saw no touch screen.
  const hearsTouch = input.touch ? input.touch.enabled : !device.input.touch && hearsMouse;
  if (pointerType === 'pen') return hearsMouse || hearsTouch;
  return pointerType === 'touch' ? hearsTouch : hearsMouse;
}

/** Whether an object is part of the container, or is drawn after it by the same camera. */
function drawsOver(object: Drawn, container: Drawn): boolean {
  for (const drawn of inDrawingOrder(container.scene.sys.displayList)) {
    if (drawn === object) return false;
    if (drawn === container) return true;
  }
  return true;
}

/** A board in a Phaser scene, as input sees it. */
export class PhaserSurface implements Surface {
  readonly element: HTMLCanvasElement;
  readonly #scene: Phaser.Scene;
  readonly #options: PhaserBlockOptions;
  readonly #owner: SurfaceOwner | undefined;

  constructor(scene: Phaser.Scene, options: PhaserBlockOptions, owner?: SurfaceOwner) {
    this.element = scene.sys.game.canvas;
    this.#scene = scene;
    this.#options = options;
    this.#owner = owner;
  }

  /** There is none once the scene has ended. */
  get camera(): Camera | undefined {
    return this.#options.camera ?? this.#scene.sys.cameras?.main;
  }

  measure(): PageView {
    return measureCanvas(this.element, this.canvasSize());
  }

  canvasSize(): Point {
    return { x: this.element.width, y: this.element.height };
  }

  matrix() {
    return this.camera ? drawnMatrix(this.camera, this.#frame()) : IDENTITY;
  }

  state(pointerType: string): 'on' | 'off' | 'paused' {
    const { sys, input } = this.#scene;
    const { camera } = this;
    const { container } = this.#options;
    if (!sys.isActive() || sys.game.isPaused) return 'paused';
    const isListening = input?.isActive() && camera?.inputEnabled && hearsPointer(sys.game, pointerType);
    if (!isListening || container?.input?.enabled === false) return 'off';
    const isCameraOn =
      sys.cameras.cameras.includes(camera) && camera.visible && camera.alpha > 0 && !isFadedOut(camera);
    return isSceneDrawn(this.#scene) && isCameraOn && (!container || isDrawnBy(camera, container))
      ? 'on'
      : 'off';
  }

  shows(point: Point): boolean {
    const { camera } = this;
    const { container } = this.#options;
    if (!camera || !cameraShows(camera, point) || !passesMasks(camera, container, point)) return false;
    const later = camerasFrom(camera).slice(1);
    return !later.some((other) => covers(other, camera, container, point));
  }

  blockerAt(point: Point): Blocker | undefined {
    const { camera } = this;
    const blockers = camera
      ? seenHits(camerasFrom(camera), point).flatMap((hit) => this.#blockerOf(hit) ?? [])
      : [];
    return blockers.includes('hud') ? 'hud' : blockers[0];
  }

  lastMouse(): Point | undefined {
    const { activePointer, mousePointer } = this.#scene.sys.game.input;
    const { event } = activePointer;
    return activePointer === mousePointer && event && 'clientX' in event
      ? { x: event.clientX, y: event.clientY }
      : undefined;
  }

  shield: NonNullable<Surface['shield']> = (touch) => shieldPhaser(this.#scene.sys.game, touch);

  artOf(piece: unknown): Art {
    return phaserArt(this.camera, piece);
  }

  adopt(piece: unknown, from: Surface): () => void {
    const { camera } = this;
    if (!camera || !(from instanceof PhaserSurface)) return () => {};
    return adoptSprite(piece as Drawn, from.camera, camera, this.#options.container);
  }

  hides(piece: unknown): boolean {
    return this.artOf(piece) === 'hidden';
  }

  stopFollowing(piece: unknown): () => void {
    return this.camera ? stopFollowing(this.camera, piece as Drawn) : () => {};
  }

  onDraw(listener: () => void): () => void {
    return listen(this.#scene.sys.game.events, 'prerender', listener);
  }

  beforeDestroyed(piece: unknown, listener: () => void): () => void {
    return beforeDestroyed(piece as Drawn, listener);
  }

  isEnding(): boolean {
    return isSceneEnding(this.#scene, this.#options.container);
  }

  pan(from: Point, to: Point): void {
    const { camera } = this;
    if (!camera) return;
    const shift = transformVector(inverse(cameraMatrix(camera)), { x: from.x - to.x, y: from.y - to.y });
    camera.setScroll(camera.scrollX + shift.x, camera.scrollY + shift.y);
  }

  drivenCamera(): DrivenCamera | undefined {
    return this.camera && drivenCameras.get(this.camera);
  }

  /** The object whose space the board is in. A tilemap layer's own board is wherever that layer is drawn. */
  #frame(): Drawn | undefined {
    const { container } = this.#options;
    const layer = this.#owner && layersOfBoards.get(this.#owner.board());
    const isItsLayer = layer?.scene === this.#scene && (!container || lineageOf(layer).includes(container));
    return isItsLayer ? layer : container;
  }

  #blockerOf({ object, camera }: Hit): Blocker | undefined {
    const { container, blockedBy } = this.#options;
    if (lineageOf(object).some((part) => this.#owner?.isPiece?.(part))) return undefined;
    const ruling = blockedBy?.(object);
    if (ruling !== undefined && ruling !== null) return ruling ? 'hud' : undefined;
    if (lineageOf(container).includes(object)) return undefined;
    if (camera !== this.camera) return 'hud';
    if (container && !drawsOver(object, container)) return undefined;
    const { x, y } = scrollFactorOf(object);
    const scrolls = x !== 0 || y !== 0;
    const isApartFromBoard = container?.type === 'Container' && !lineageOf(object).includes(container);
    return scrolls && !isApartFromBoard ? 'world' : 'hud';
  }
}
