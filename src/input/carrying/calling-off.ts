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

/** Calls `callOff` on Escape and on the right button, anywhere in the page. It returns whether it used them. Returns the function that stops. */
export function onCallOff(element: Element, callOff: () => boolean): () => void {
  const page = element.ownerDocument.defaultView as Window;
  const stopper = new AbortController();
  const listening = { capture: true, signal: stopper.signal };
  page.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape') return;
      const wasUsed = callOff();
      if (wasUsed) event.preventDefault();
    },
    listening,
  );
  // A second button of a mouse comes as a move.
  for (const type of ['pointerdown', 'pointermove'] as const) {
    page.addEventListener(
      type,
      ({ button, buttons }) => {
        if (button !== RIGHT_BUTTON || (buttons & RIGHT_BUTTON) === 0) return;
        const wasUsed = callOff();
        if (wasUsed) keepMenuShut(page);
      },
      listening,
    );
  }
  return () => stopper.abort();
}
