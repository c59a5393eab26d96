import { afterEach } from 'vitest';
import { IDENTITY } from '../../../src/geometry/matrix.ts';
import { cameraControls } from '../../../src/input/camera/camera-controls.ts';
import { frames, setUpPlainPage } from '../../support/plain-page.js';

const cameras = [];

export function setUpCameras() {
  setUpPlainPage();
  afterEach(() => {
    for (const camera of cameras.splice(0)) camera.destroy();
  });
}

/** A camera as plain numbers: the world at its top-left corner, so that a resize or a zoom moves its middle. */
function rigOver(view) {
  const turned = ({ x, y }, angle) => ({
    x: x * Math.cos(angle) - y * Math.sin(angle),
    y: x * Math.sin(angle) + y * Math.cos(angle),
  });
  function checkAlive() {
    if (view.isDestroyed) throw new TypeError('The camera has been destroyed.');
  }
  return {
    camera: view,
    get isDestroyed() {
      return view.isDestroyed;
    },
    get viewport() {
      checkAlive();
      return { x: 0, y: 0, width: view.width, height: view.height };
    },
    get zoom() {
      return view.zoom;
    },
    matrix() {
      checkAlive();
      const across = turned({ x: view.zoom, y: 0 }, view.angle);
      const corner = turned({ x: -view.left * view.zoom, y: -view.top * view.zoom }, view.angle);
      return { a: across.x, b: across.y, c: -across.y, d: across.x, e: corner.x, f: corner.y };
    },
    worldAt(point) {
      checkAlive();
      const { x, y } = turned(point, -view.angle);
      return { x: view.left + x / view.zoom, y: view.top + y / view.zoom };
    },
    setZoom: (zoom) => Object.assign(view, { zoom }),
    turnBy: (angle) => Object.assign(view, { angle: view.angle + angle }),
    scrollBy: ({ x, y }) => Object.assign(view, { left: view.left + x, top: view.top + y }),
    pose: () => [view.left, view.top, view.zoom, view.angle],
    pixelSize: undefined,
    locate: ({ x, y, destroyed }) => (destroyed ? undefined : { exact: { x, y }, drawn: { x, y } }),
    isPartOf: (target, piece) => target === piece,
    ownMotion: () => view.effects.scroll,
    stopOwnMotion: (kind) => Object.assign(view.effects, { [kind]: undefined }),
  };
}

const tidy = (values) => values.map((value) => Math.round(100 * value) / 100 + 0);

/**
 * The controls over a `view` of 400 × 300, which a test may change as a game would. `run` lets frames pass.
 * `middle`, `corners` and `edges` are read from the view, not from the controls.
 */
export function plainCamera(options = {}, start = {}) {
  const view = {
    left: 0,
    top: 0,
    zoom: 1,
    angle: 0,
    width: 400,
    height: 300,
    isDestroyed: false,
    effects: {},
    ...start,
  };
  const rig = rigOver(view);
  const surface = {
    element: document.querySelector('canvas'),
    canvasSize: () => undefined,
    measure: () => ({ toScreen: IDENTITY, toPicture: IDENTITY, shows: () => true, rectScale: 1 }),
    matrix: () => IDENTITY,
    state: () => 'on',
    shows: () => true,
    blockerAt: () => undefined,
  };
  const listeners = {};
  const listenTo = (name) => (listener) => {
    listeners[name] = listener;
    return () => delete listeners[name];
  };
  const clock = { onTick: listenTo('tick'), onDraw: listenTo('draw'), onEnd: listenTo('end') };
  const camera = cameraControls(rig, surface, options, clock);
  cameras.push(camera);
  function run(count = 1, milliseconds = 16) {
    for (let frame = 0; frame < count; frame++) {
      frames();
      listeners.tick?.(milliseconds);
      listeners.draw?.();
    }
  }
  const worldAt = (across, down) => {
    const { x, y } = rig.worldAt({ x: across * view.width, y: down * view.height });
    return tidy([x, y]);
  };
  return {
    camera,
    view,
    listeners,
    run,
    middle: () => worldAt(0.5, 0.5),
    edges: () => [...worldAt(0, 0), ...worldAt(1, 1)],
    corners: () => [worldAt(0, 0), worldAt(1, 0), worldAt(0, 1), worldAt(1, 1)],
  };
}

/** Returns whether the page was kept from scrolling. */
export function turnWheel(deltaY) {
  const event = Object.assign(new Event('wheel', { cancelable: true }), {
    ...{ clientX: 100, clientY: 100, deltaX: 0, deltaY, deltaMode: 0 },
  });
  document.querySelector('canvas').dispatchEvent(event);
  return event.defaultPrevented;
}
