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

/** Calls `callOff` on Escape and on the right button, anywhere in the page, if the player `may`. Returns the function that stops. */
export function onCallOff(element: Element, may: () => boolean, callOff: () => void): () => void {
  const page = element.ownerDocument.defaultView as Window;
  const stopper = new AbortController();
  const listening = { capture: true, signal: stopper.signal };
  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !may()) return;
    event.preventDefault();
    callOff();
  }
  function onButton({ button, buttons }: PointerEvent): void {
    if (button !== RIGHT_BUTTON || (buttons & RIGHT_BUTTON) === 0 || !may()) return;
    keepMenuShut(page);
    callOff();
  }
  page.addEventListener('keydown', onKey, listening);
  page.addEventListener('pointerdown', onButton, listening);
  // A second button of a mouse comes as a move.
  page.addEventListener('pointermove', onButton, listening);
  return () => stopper.abort();
}
