import { checkFunction, checkOptions, refuse, show } from '../errors.js';
import type { TileMap } from '../tilemap/model/types.js';
import { type Fields, isRaw, MAX_DEPTH, type Raw, TiledError } from './fields.js';
import { addressOf, resolvePath } from './file-paths.js';
import { readTiledMap } from './read-map.js';
import { openFile } from './source.js';

/** What `loadTiledMap` reads of a response. */
export interface TiledResponse {
  readonly ok: boolean;
  readonly status: number;
  /** Where any redirects led. */
  readonly url?: string;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** `AbortSignal`, put so that a program without the DOM's or Node's types still compiles. */
export type TiledSignal = typeof globalThis extends { AbortSignal: { prototype: infer T } } ? T : never;

/** The options of `loadTiledMap`. */
export interface LoadTiledOptions {
  /** In place of the global `fetch`. */
  fetch?: (url: string, init: { signal: TiledSignal }) => Promise<TiledResponse>;
  /** Aborts the load, which then rejects with the signal's reason. */
  signal?: TiledSignal;
  /** The most tilesets and templates to fetch. Default 256. */
  maxFiles?: number;
}

type Wanted = { path: string; kind: 'tileset' | 'template' };

const itemsOf = (list: unknown): Raw[] => [list].flat().filter(isRaw);

/** The tilesets and templates that a file names. Whatever is malformed is left for the reader to refuse. */
function filesNamedIn(raw: Raw, file?: string, depth = 0): Wanted[] {
  const named = (kind: Wanted['kind'], path: unknown) =>
    typeof path === 'string' ? [{ kind, path: resolvePath(path, file) }] : [];
  return [
    ...itemsOf(raw.tilesets ?? raw.tileset).flatMap(({ source }) => named('tileset', source)),
    ...itemsOf(raw.objects).flatMap(({ template }) => named('template', template)),
    ...itemsOf(depth > MAX_DEPTH ? [] : raw.layers).flatMap((layer) => filesNamedIn(layer, file, depth + 1)),
  ];
}

/** Fetches a map with its tilesets and templates, side by side. It follows relative paths only, and loads no image. */
export async function loadTiledMap(
  url: string | { readonly href: string },
  options: LoadTiledOptions = {},
): Promise<TileMap> {
  const address = typeof url === 'string' ? url : (url?.href ?? refuse('url', url, 'a string or a URL'));
  checkOptions(options, '{ signal }');
  const { fetch = globalThis.fetch, maxFiles = 256 } = options;
  checkFunction('fetch', fetch, '(url, init) => Promise<Response>');
  if (!(maxFiles >= 0)) refuse('maxFiles', maxFiles, '0 or more');
  const stopper = new AbortController();
  const { signal } = stopper;
  const abort = () => stopper.abort(options.signal?.reason);
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', abort);

  async function open(
    from: string,
    kind: Wanted['kind'] | 'map',
    name: string,
  ): Promise<{ fields: Fields; foundAt: string }> {
    const where = `The file ${show(name)}`;
    const failed = (cause: unknown): never => {
      signal.throwIfAborted();
      throw new TiledError(
        `${where} could not be fetched (${cause}). Check its address and the connection.`,
        { cause },
      );
    };
    const response = await fetch(from, { signal }).catch(failed);
    if (!response.ok)
      throw new TiledError(
        `${where} could not be fetched: status ${response.status}. Check that it is served at ${from}.`,
      );
    const bytes = await response.arrayBuffer().catch(failed);
    signal.throwIfAborted();
    return {
      fields: openFile(bytes, kind, `${where} (status ${response.status})`),
      foundAt: response.url || from,
    };
  }

  try {
    const { fields: map, foundAt } = await open(address, 'map', address);
    const files = new Map<string, Raw | undefined>();
    async function fetchAll(wanted: Wanted[]): Promise<void> {
      const fresh = [...new Map(wanted.map((file) => [file.path, file])).values()].filter(
        ({ path }) => !files.has(path),
      );
      for (const { path } of fresh) files.set(path, undefined);
      if (files.size > maxFiles)
        throw new TiledError(
          `The map names ${files.size} files or more, and the limit is ${maxFiles}. Raise maxFiles.`,
        );
      const addresses = fresh.map(({ path }) => addressOf(path, foundAt));
      await Promise.all(
        fresh.map(async ({ path, kind }, i) => {
          const { raw } = (await open(addresses[i] as string, kind, path)).fields;
          files.set(path, raw);
          if (kind === 'template') await fetchAll(filesNamedIn(raw, path));
        }),
      );
    }
    await fetchAll(filesNamedIn(map.raw));
    return Object.assign(readTiledMap(map.raw, { files: (path) => files.get(path) }), { url: foundAt });
  } finally {
    options.signal?.removeEventListener('abort', abort);
    // After one failure, the other files are of no use.
    stopper.abort();
  }
}
