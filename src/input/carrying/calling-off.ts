import type { Hold } from './hold.js';

const RIGHT_BUTTON = 2;
/** Milliseconds. Some systems open the menu only when the button comes up. */
const MENU_TIME = 2000;

function keepMenuShut(page: Window): void {
  const stopper = new AbortController();
  const listening = { capture: true, signal: stopper.signal };
  const shut = (event: Event) => {
    event.preventDefault();
    stopper.abort();
  };
  page.addEventListener('contextmenu', shut, listening);
  page.setTimeout(() => stopper.abort(), MENU_TIME);
}

/** Escape and the right button, anywhere in the page, send a piece back unless its drop is being confirmed. Returns the function that stops. */
export function onCallOff<T>(element: Element, hold: Hold<T>): () => void {
  const page = element.ownerDocument.defaultView as Window;
  const stopper = new AbortController();
  const listening = { capture: true, signal: stopper.signal };
  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !hold.isCarried) return;
    event.preventDefault();
    hold.sendBack('called-off');
  }
  function onButton({ button, buttons }: PointerEvent): void {
    if (button !== RIGHT_BUTTON || (buttons & RIGHT_BUTTON) === 0 || !hold.isCarried) return;
    keepMenuShut(page);
    hold.sendBack('called-off');
  }
  page.addEventListener('keydown', onKey, listening);
  page.addEventListener('pointerdown', onButton, listening);
  // A second button of a mouse comes as a move.
  page.addEventListener('pointermove', onButton, listening);
  return () => stopper.abort();
}
