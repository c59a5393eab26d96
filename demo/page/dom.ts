export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];

const status = { warning: '', text: '' };

/** The status line may hold text from a file, so it is never HTML. */
function showStatus(): void {
  const line = `${status.warning} ${status.text}`.replace(/ +/g, ' ').trim();
  if (byId('hint').textContent !== line) byId('hint').textContent = line;
}

/** Sets the one line that tells the player how things stand. */
export function say(text: string): void {
  status.text = text;
  showStatus();
}

/** Sets a warning that stays before whatever is said, until it is set to nothing. */
export function warn(warning: string): void {
  status.warning = warning;
  showStatus();
}

/** Marks the one button whose `data-<name>` has this value as pressed. */
export function press(name: string, value: string): void {
  for (const button of all(`[data-${name}]`))
    button.setAttribute('aria-pressed', `${button.dataset[name] === value}`);
}

export const fromAddress = (name: string): string | null => new URLSearchParams(location.search).get(name);

export function toAddress(name: string, value: string | undefined): void {
  const url = new URL(location.href);
  if (value) url.searchParams.set(name, value);
  else url.searchParams.delete(name);
  history.replaceState(null, '', url);
}

/** Scales the length of an animation, to nothing for people who ask for less motion. */
export const paced = (milliseconds: number): number =>
  matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : milliseconds;
