import { show } from '../errors.js';
import { Fields, isRaw, type Raw, TiledError } from './fields.js';
import { decodeText } from './text.js';
import { parseTmx } from './tmx.js';

/** A Tiled file: text, bytes, parsed JSON, an `XMLDocument`, or an entry of Phaser's tilemap cache. */
export type TiledSource = string | ArrayBuffer | ArrayBufferView | object;

type FileKind = 'map' | 'tileset' | 'template';

function parseText(source: string, where: string): unknown {
  // This also takes off a byte-order mark.
  const text = source.trim();
  const refuse = (kind: string, remedy: string): never => {
    throw new TiledError(`${where} ${kind}. ${remedy}.`);
  };
  if (!text) refuse('is empty', 'Check that the file was saved and loaded in full');
  if (/^(<\?xml[^>]*>\s*)?(<!doctype\s+html|<html|<head|<body|<h1)/i.test(text)) {
    refuse('seems to be an HTML page', 'Check its address: the server may have sent an error page');
  }
  if (text.startsWith('<')) return parseTmx(text, where);
  if (!/^[{[]/.test(text))
    refuse(
      `is neither TMX nor JSON: it starts with ${show(text.slice(0, 40))}`,
      "Pass the file's content, not its name",
    );
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse(`is cut off or damaged JSON: ${(error as Error).message}`, 'Save it again from Tiled');
  }
}

function parse(source: unknown, where: string): unknown {
  if (typeof source === 'string') return parseText(source, where);
  if (ArrayBuffer.isView(source)) {
    return parseText(
      decodeText(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), where),
      where,
    );
  }
  if (!isRaw(source)) return source;
  if (typeof source.byteLength === 'number')
    return parse(new Uint8Array(source as unknown as ArrayBuffer), where);
  if (source.documentElement)
    return parseText(new XMLSerializer().serializeToString(source as unknown as Node), where);
  // Phaser's tilemap cache wraps the parsed JSON.
  return 'format' in source && isRaw(source.data) ? source.data : source;
}

function kindOf(raw: Raw): string {
  if (raw.type === 'map' || raw.type === 'tileset' || raw.type === 'template') return `a Tiled ${raw.type}`;
  if (raw.xmlRoot) return raw.xmlRoot === 'html' ? 'an HTML page' : `XML whose root is ${show(raw.xmlRoot)}`;
  if (raw.type === 'world' || 'maps' in raw || 'patterns' in raw) return 'a Tiled world, which lists maps';
  if ('__header__' in raw || 'levels' in raw || 'layerInstances' in raw) return 'an LDtk project';
  if ('layers' in raw || 'orientation' in raw) return 'a Tiled map';
  if ('tilecount' in raw || 'tiles' in raw || 'tilewidth' in raw) return 'a Tiled tileset';
  if ('folders' in raw) return 'a Tiled project';
  if (typeof raw.then === 'function' || typeof raw.arrayBuffer === 'function')
    return 'a promise, a response or a blob, whose content must be awaited';
  return `other data, with the fields ${show(Object.keys(raw).slice(0, 6))}`;
}

/** Parses a file of any accepted form, and checks that it is the kind wanted. */
export function openFile(source: TiledSource, kind: FileKind, where: string): Fields {
  const raw = parse(source, where);
  const found = isRaw(raw) ? kindOf(raw) : show(raw);
  if (found !== `a Tiled ${kind}`) {
    throw new TiledError(
      `${where} seems to be ${found}. Pass a Tiled ${kind}, as text, bytes or parsed JSON.`,
    );
  }
  return new Fields(raw, where);
}
