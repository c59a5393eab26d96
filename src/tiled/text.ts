import { show } from '../errors.js';
import { TiledError } from './fields.js';

const BINARY_KINDS: [start: string, kind: string][] = [
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['PK\x03\x04', 'a zip archive'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\xff\xfe\0\0', 'text in UTF-32'],
  ['\0\0\xfe\xff', 'text in UTF-32'],
];

function encodingOf(start: string): string {
  if (/^(\xff\xfe|[^\0]\0)/.test(start)) return 'utf-16le';
  if (/^(\xfe\xff|\0[^\0])/.test(start)) return 'utf-16be';
  // After a UTF-8 byte-order mark this finds nothing, which is right: the mark wins.
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  // A declaration that could be read in single bytes is not in UTF-16, whatever it says.
  return !declared || /^utf-?(8|16|32)/i.test(declared) ? 'utf-8' : declared;
}

/** A file's text, by its byte-order mark or its XML declaration, and otherwise as UTF-8. */
export function decodeText(bytes: Uint8Array, where: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  const kind = BINARY_KINDS.find(([magic]) => start.startsWith(magic))?.[1];
  if (kind) throw new TiledError(`${where} seems to be ${kind}. Pass the file as Tiled saved it.`);
  const encoding = encodingOf(start);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // In one call, some Node versions read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new TiledError(`${where} cannot be read as ${show(encoding)} text. Save it again as UTF-8.`, {
      cause,
    });
  }
}
