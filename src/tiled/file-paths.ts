import { show } from '../errors.js';
import { TiledError } from './fields.js';

/** Whether an image is held in the file itself. */
export const isEmbedded = (path: string): boolean => path.startsWith('data:image/');

/** `path` as seen from the map's folder, given the file that names it. */
export function resolvePath(path: string, namedIn = ''): string {
  const base = /^([/:]|\w+:)/.test(path) ? [] : namedIn.split('/').slice(0, -1);
  const parts: string[] = [];
  for (const part of [...base, ...path.split('/')]) {
    if (part === '..' && parts.at(-1) && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The address of a file that a map names. A map may come from anyone, so it cannot send us to an address of its own. */
export function addressOf(path: string, mapUrl: string): string {
  if (/^([/\\]|[a-z][\w+.-]*:)/i.test(path)) {
    throw new TiledError(
      `The map names ${show(path)}, and only relative paths are followed. Put the file beside the map.`,
    );
  }
  const relative = path.split('/').map(encodeURIComponent).join('/');
  return /^[a-z][\w+.-]*:\/\//i.test(mapUrl)
    ? new URL(relative, mapUrl).href
    : resolvePath(relative, mapUrl.replace(/[?#].*/, ''));
}
