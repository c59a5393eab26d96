import { refuse, show } from '../errors.js';
import type { Fields } from './fields.js';
import { resolvePath } from './file-paths.js';
import { openFile, type TiledSource } from './source.js';

/** The options of `readTiledMap`. */
export interface TiledOptions {
  /** External tilesets and templates, by their path from the map's folder, such as `tiles/grass.tsx`. */
  files?: Readonly<Record<string, TiledSource>> | ((path: string) => TiledSource | undefined);
}

/** The tilesets and templates that the caller supplied. Each is asked for and parsed once. */
export class ExternalFiles {
  readonly missing = new Set<string>();
  readonly #files: TiledOptions['files'];
  readonly #opened = new Map<string, Fields | undefined>();

  constructor(files: TiledOptions['files'] = {}) {
    if ((typeof files !== 'function' && typeof files !== 'object') || !files || Symbol.iterator in files) {
      refuse('files', files, 'an object of contents by path, or a function from path to content');
    }
    this.#files = files;
  }

  open(path: string, kind: 'tileset' | 'template'): Fields | undefined {
    const key = `${kind} ${path}`;
    if (!this.#opened.has(key)) {
      const files = this.#files;
      const source =
        typeof files === 'function'
          ? files(path)
          : Object.entries(files ?? {}).find(([name]) => resolvePath(name) === path)?.[1];
      if (source === undefined || source === null) this.missing.add(path);
      this.#opened.set(
        key,
        this.missing.has(path) ? undefined : openFile(source as object, kind, `The file ${show(path)}`),
      );
    }
    return this.#opened.get(key);
  }
}
