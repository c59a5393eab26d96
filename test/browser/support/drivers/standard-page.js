import { setTimeout as sleep } from 'node:timers/promises';
import { idleGpu } from '../idle-gpu.js';

const BUTTONS = { left: 0, middle: 1, right: 2 };

const KEYS = { Tab: '\uE004', Enter: '\uE007', Space: ' ', ArrowRight: '\uE014', ArrowDown: '\uE015' };

const moveTo = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });
const pointer = (id, pointerType, ...actions) => ({
  type: 'pointer',
  id,
  parameters: { pointerType },
  actions,
});

/** Runs in the page. A script's event is the only touch that WebKitGTK has, and the only cancel that Firefox has. */
function dispatchTouch([type, id, place]) {
  window.scriptTouches ??= new Map();
  const known = scriptTouches.get(id);
  const [clientX, clientY] = place ?? known.place;
  const target = known?.target ?? document.elementFromPoint(clientX, clientY);
  const isPrimary = known?.isPrimary ?? scriptTouches.size === 0;
  if (/up|cancel/.test(type)) scriptTouches.delete(id);
  else scriptTouches.set(id, { target, isPrimary, place: [clientX, clientY] });
  const init = {
    clientX,
    clientY,
    isPrimary,
    pointerId: 10 + id,
    pointerType: 'touch',
    bubbles: true,
    composed: true,
  };
  target.dispatchEvent(
    new PointerEvent(type, { ...init, button: type === 'pointermove' ? -1 : 0, buttons: 1 }),
  );
}

/** Runs in the page. WebKit's driver can press any button, but releases only the main one. */
function dispatchClick([clientX, clientY, button]) {
  for (const type of ['pointerdown', 'pointerup']) {
    const init = { clientX, clientY, button, pointerType: 'mouse', isPrimary: true, bubbles: true };
    document.elementFromPoint(clientX, clientY).dispatchEvent(new PointerEvent(type, init));
  }
}

/** Runs in the page. A frame is laid out, then painted, and then composed in another process. */
async function untilComposed() {
  for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
}

function watchPage() {
  window.faults = [];
  addEventListener('error', ({ error, message }) => faults.push(error?.message ?? message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(reason?.message ?? reason));
  addEventListener('pointerdown', (event) => Object.assign(window, { lastPress: event }), true);
}

/**
 * The part of a Playwright page that the picture and gesture tests use, over standard WebDriver actions.
 * `run` evaluates an expression that gives a promise of JSON text.
 */
export async function standardPage({ run, perform, screenshot, hasTouch, hasAllButtons, size }) {
  const faults = [];
  const down = new Map();
  let mouseAt = [0, 0];

  async function evaluate(code, argument) {
    const call =
      typeof code === 'string'
        ? `(0, eval)(${JSON.stringify(code)})`
        : `(${code})(${JSON.stringify(argument)})`;
    const answer = JSON.parse(
      await run(`(async () => ${call})().then((value) => ({ value }), (error) => ({ error: String(error) }))
        .then((answer) => JSON.stringify({ ...answer, faults: window.faults?.splice(0) }))`),
    );
    faults.push(...(answer.faults ?? []));
    if (answer.error) throw new Error(answer.error);
    return answer.value;
  }

  async function touch(type, changed) {
    const actionsOf = {
      pointerdown: (place) => [moveTo(...place), { type: 'pointerDown', button: 0 }],
      pointermove: (place) => [moveTo(...place)],
      pointerup: () => [{ type: 'pointerUp', button: 0 }],
    };
    // Firefox aims a touch by the picture that it last composed, which may be older than the page.
    if (hasTouch && type === 'pointerdown' && down.size === 0) await evaluate(untilComposed);
    for (const [id, place] of changed) {
      if (type === 'pointerup') down.delete(id);
      else down.set(id, place);
      if (hasTouch) await perform([pointer(`finger${id}`, 'touch', ...actionsOf[type](place))]);
      else await evaluate(dispatchTouch, [type, id, place]);
    }
  }

  const given = (places) => [...places.entries()].filter(([, place]) => place);
  const mouse = (...actions) => perform([pointer('mouse', 'mouse', ...actions)]);
  await evaluate(watchPage);
  await evaluate(idleGpu);
  return {
    faults,
    evaluate,
    shoot: screenshot,
    viewportSize: () => size,
    close: () => evaluate('0'),
    async waitForFunction(test) {
      for (let tries = 0; !(await evaluate(test)); tries++) {
        if (tries > 200) throw new Error(`Never true: ${test}`);
        await sleep(50);
      }
    },
    keyboard: {
      press: (key) =>
        perform([
          {
            type: 'key',
            id: 'keys',
            actions: ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] })),
          },
        ]),
    },
    mouse: {
      move(x, y) {
        mouseAt = [x, y];
        return mouse(moveTo(x, y));
      },
      down: ({ button = 'left' } = {}) => mouse({ type: 'pointerDown', button: BUTTONS[button] }),
      up: ({ button = 'left' } = {}) => mouse({ type: 'pointerUp', button: BUTTONS[button] }),
      click(x, y, { button = 'left' } = {}) {
        mouseAt = [x, y];
        if (!hasAllButtons && button !== 'left') return evaluate(dispatchClick, [x, y, BUTTONS[button]]);
        return mouse(
          moveTo(x, y),
          ...['pointerDown', 'pointerUp'].map((type) => ({ type, button: BUTTONS[button] })),
        );
      },
      wheel: (deltaX, deltaY) =>
        perform([
          {
            type: 'wheel',
            id: 'wheel',
            actions: [{ type: 'scroll', x: mouseAt[0], y: mouseAt[1], deltaX, deltaY }],
          },
        ]),
    },
    fingers: {
      down: (places) =>
        touch(
          'pointerdown',
          given(places).filter(([id]) => !down.has(id)),
        ),
      move: (places) => touch('pointermove', given(places)),
      up: (places) => touch('pointerup', places.length ? given(places) : [...down]),
      async cancel() {
        await evaluate(
          () => void lastPress.target.dispatchEvent(new PointerEvent('pointercancel', lastPress)),
        );
        await this.up([]);
      },
    },
  };
}
