import { warn } from './dom.js';

const NOT_SAVED = 'Storage is full or switched off, so your changes will be lost when this page closes.';

/** What the browser has refused to store, oldest first. It lasts until the page closes. */
const unsaved = new Map<string, string>();

export function readStored(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Texts are stored in the order given, so nothing is overwritten while the copy of it is still unsaved. */
export function store(key: string, text: string): void {
  unsaved.set(key, text);
  try {
    for (const [each, waiting] of unsaved) {
      localStorage.setItem(each, waiting);
      unsaved.delete(each);
    }
    warn('');
  } catch {
    warn(NOT_SAVED);
  }
}

/** Calls `onChange` when another tab has stored something under a key. A page that shows that at once can never overwrite it. */
export function onStoredElsewhere(key: string, onChange: () => void, signal?: AbortSignal): void {
  const onStorage = (event: StorageEvent) => event.key === key && !unsaved.has(key) && onChange();
  addEventListener('storage', onStorage, signal && { signal });
}

/** Keeps a save that cannot be read, under another key, before a new game takes its place. */
export function setAside(key: string): void {
  store(`${key}:damaged`, readStored(key) ?? '');
}
