import type { CellCursor, Point } from 'grid-bimap';

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The direction of an arrow key, unless Alt, Ctrl or Meta makes it the browser's, or it is for a menu or a text that scrolls. */
function arrowOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): Point | undefined {
  const isForOthers = altKey || ctrlKey || metaKey || document.activeElement?.closest('select, pre');
  return isForOthers ? undefined : ARROWS[key];
}

/** An arrow key takes the focus to a board's cursor, so that a player need not Tab to it first. */
export function sendArrowsTo(cursor: CellCursor, signal?: AbortSignal): void {
  function onKeyDown(event: KeyboardEvent): void {
    const direction = arrowOf(event);
    if (!direction || document.activeElement?.closest('#stage')) return;
    event.preventDefault();
    cursor.focus();
    cursor.step(direction);
  }
  addEventListener('keydown', onKeyDown, signal && { signal });
}

/** The manual's recipe for held keys: the newest arrow that is down gives the direction, and a lost focus lets go of all. */
export function holdKeys(steer: (direction: Point | undefined) => void): void {
  let held: string[] = [];
  function hold(keys: string[]): void {
    const before = held.at(-1);
    held = keys;
    if (held.at(-1) !== before) steer(ARROWS[held.at(-1) ?? '']);
  }
  addEventListener('keydown', (event) => {
    if (!arrowOf(event)) return;
    event.preventDefault();
    if (!held.includes(event.key)) hold([...held, event.key]);
  });
  addEventListener('keyup', ({ key }) => hold(held.filter((each) => each !== key)));
  addEventListener('blur', () => hold([]));
}
