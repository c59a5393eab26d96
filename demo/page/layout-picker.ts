import { isLayoutName, LAYOUTS, type LayoutName } from '../rules/layouts.js';
import { byId, fromAddress, toAddress } from './dom.js';

export function chosenLayout(): LayoutName {
  const name = fromAddress('layout') ?? '';
  return isLayoutName(name) ? name : 'hex';
}

/** Fills the menu of layouts, and keeps it in step with `?layout=`. */
export function offerLayouts(onChange: () => void): void {
  const menu = byId<HTMLSelectElement>('layout');
  menu.append(...Object.keys(LAYOUTS).map((name) => new Option(name.replace('-', ' '), name)));
  menu.value = chosenLayout();
  menu.addEventListener('change', () => {
    toAddress('layout', menu.value);
    onChange();
  });
}
