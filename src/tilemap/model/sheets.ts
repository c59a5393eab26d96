import { checkOptions, refuse } from '../../errors.js';
import { checkPoint, checkSize } from '../../geometry/space.js';
import { NO_PROPERTIES } from './catalog.js';
import type { TileMapOptions, TileSheet } from './map-options.js';
import { withHidden } from './members.js';
import { frameAt, framesIn, type SheetCut } from './sheet-cut.js';
import type { Size, TilePicture, Tileset } from './tile-types.js';

/** Until a sheet's image has loaded, it may have any frame below this. */
const MOST_FRAMES = 2 ** 20;

const EXAMPLE = "{ image: 'tiles.png', tileWidth: 16, tileHeight: 16 }";

interface Sheet {
  readonly image: TileSheet['image'];
  /** What pictures call the image. */
  readonly path: string;
  readonly cut: SheetCut;
  readonly tileset: Tileset;
  /** Known once the image has loaded. */
  frames: { readonly columns: number; readonly count: number } | undefined;
}

/** The size of a canvas, a texture, or an image that has loaded. */
function knownSizeOf(image: unknown): Size | undefined {
  const given = Object(image);
  // A Phaser Frame has its untrimmed size as `realWidth`.
  const width = given.naturalWidth ?? given.realWidth ?? given.width;
  return width > 0 ? { width, height: given.naturalHeight ?? given.realHeight ?? given.height } : undefined;
}

function readCut({ tileWidth, tileHeight = tileWidth, margin = 0, spacing = 0 }: TileSheet): SheetCut {
  for (const [name, pixels] of Object.entries({ margin, spacing }))
    if (!(Number.isFinite(pixels) && pixels >= 0)) refuse(`sheet.${name}`, pixels, '0 or more pixels');
  const width = checkSize('sheet.tileWidth', tileWidth);
  return { width, height: checkSize('sheet.tileHeight', tileHeight), margin, spacing };
}

/** The sheets of a map made in code. Their frames are numbered on, so where each begins depends on the images before it. */
export class Sheets {
  readonly #all: Sheet[] = [];

  constructor(given: TileMapOptions['sheet'] = []) {
    for (const sheet of [given].flat()) this.#add(sheet);
    this.measure((path) => this.imageAt(path));
  }

  get tilesets(): Tileset[] {
    return this.#all.map(({ tileset }) => tileset);
  }

  /** `MOST_FRAMES` or more, while that is not known. */
  get frameCount(): number {
    return this.#framesBefore(this.#all.length);
  }

  imageAt(path: string): TileSheet['image'] | undefined {
    return this.#all.find((sheet) => sheet.path === path)?.image;
  }

  measure(imageOf: (path: string) => unknown): void {
    for (const sheet of this.#all) {
      const size = knownSizeOf(imageOf(sheet.path));
      if (!size) continue;
      const { columns, rows } = framesIn(size, sheet.cut);
      sheet.frames = { columns, count: columns * rows };
    }
  }

  tilesetOf(frame: number): Tileset | undefined {
    return this.#sheetOf(frame)?.tileset;
  }

  pictureOf(frame: number): TilePicture | undefined {
    const sheet = this.#sheetOf(frame);
    if (!sheet?.frames) return undefined;
    const rect = frameAt(frame - sheet.tileset.firstGid, sheet.frames.columns, sheet.cut);
    return Object.freeze({ image: sheet.path, frame: rect, transparentColor: undefined });
  }

  #sheetOf(frame: number): Sheet | undefined {
    return this.#all.find((_sheet, index) => frame < this.#framesBefore(index + 1));
  }

  #framesBefore(index: number): number {
    return this.#all.slice(0, index).reduce((sum, { frames }) => sum + (frames?.count ?? MOST_FRAMES), 0);
  }

  #add(given: TileSheet): void {
    checkOptions(given, EXAMPLE, 'sheet');
    const { image, offset } = given;
    if (!image || (typeof image !== 'string' && typeof image !== 'object'))
      refuse(
        'sheet.image',
        image,
        'a URL, an image, a canvas, a Phaser texture key or Frame, or a Pixi Texture',
      );
    const index = this.#all.length;
    const path = typeof image === 'string' ? image : `sheet ${index}`;
    const cut = readCut(given);
    const firstGid = () => this.#framesBefore(index);
    const count = () => this.#all[index]?.frames?.count;
    const tileset: Tileset = {
      get firstGid() {
        return firstGid();
      },
      get tileCount() {
        return count();
      },
      source: undefined,
      name: `sheet ${index}`,
      tileWidth: cut.width,
      tileHeight: cut.height,
      image: path,
      properties: NO_PROPERTIES,
      tileOffset: Object.freeze(checkPoint('sheet.offset', { x: 0, y: 0, ...offset })),
      objectAlignment: 'unspecified',
      renderSize: 'tile',
      fillMode: 'stretch',
      tileIds: () => Array.from({ length: count() ?? 0 }, (_, id) => id),
      images: () => [path],
      pictureOf: (id) => this.pictureOf(firstGid() + id),
    };
    Object.freeze(withHidden(tileset, 'tileIds', 'images', 'pictureOf'));
    this.#all.push({ image, path, cut, tileset, frames: undefined });
  }
}
