import { checkOptions, InvalidArgumentError, refuse, show } from '../../errors.js';
import type { Layout, LayoutType } from '../../geometry/layout.js';
import { checkSize, type Point, type Rect } from '../../geometry/space.js';
import {
  type Catalog,
  type ImageSource,
  type MapIdentity,
  type MapOrientation,
  misfit,
  NO_PROPERTIES,
  NONE,
} from './catalog.js';
import { COLOR_FORM, isColor } from './cell-tints.js';
import { flaggedGidOf, flipsOf, GID_BITS, unsigned } from './gids.js';
import type { TileValue } from './layer-types.js';
import type { TileDefinition, TileMapOptions } from './map-options.js';
import { cellSizeOf } from './placing.js';
import { Sheets } from './sheets.js';
import type { MapProperties, Size, Tile, Tileset } from './tile-types.js';
import { checkOpacity } from './visibility.js';

/** A name has its first frame for a global id. Colours, and further names of one frame, have ids from here on. */
const FIRST_SPARE_GID = 2 ** 27;
const NO_GID = -1;

const FORMS = '{ frame }, { frames, duration }, { color } or only { properties }';

const ORIENTATIONS: Record<LayoutType, MapOrientation> = {
  square: 'orthogonal',
  triangle: 'orthogonal',
  isometric: 'isometric',
  staggered: 'staggered',
  hex: 'hexagonal',
  oblique: 'oblique',
};

export const isBlankName = (tile: unknown): boolean => tile === '' || tile === ' ';

/** A checked definition. */
interface Look extends Pick<Tile, 'type' | 'properties' | 'color' | 'opacity'> {
  /** Several for an animation, and none if it has no art. */
  readonly frames: readonly number[];
  readonly duration: number;
}

const frozenCopy = (properties: MapProperties | undefined): MapProperties =>
  properties ? Object.freeze({ ...properties }) : NO_PROPERTIES;

function readLook(type: string, given: number | TileDefinition): Look {
  const name = `tiles[${show(type)}]`;
  const definition = typeof given === 'number' ? { frame: given } : given;
  const { frame, frames, color, opacity, properties, duration = 100 }: TileDefinition = definition ?? {};
  const looks = [frame, frames, color].filter((look) => look !== undefined);
  const isUnseen = properties && Object.keys(definition).length === 1;
  if (looks.length !== 1 && !isUnseen) refuse(name, given, `a frame, or one of ${FORMS}`);
  const list = frame === undefined ? frames : [frame];
  const isFrame = (each: number) => Number.isInteger(each) && each >= 0 && each < FIRST_SPARE_GID;
  if (list !== undefined && !(Array.isArray(list) && list.length > 0 && list.every(isFrame)))
    refuse(name, given, 'frames that are whole numbers, counted from 0');
  if (color !== undefined && !isColor(color)) refuse(`${name}.color`, color, COLOR_FORM);
  return {
    type,
    properties: frozenCopy(properties),
    frames: [...(list ?? [])],
    duration: checkSize(`${name}.duration`, duration),
    ...(color !== undefined && { color }),
    ...(opacity !== undefined && { opacity: checkOpacity(opacity, `${name}.opacity`) }),
  };
}

/** The tiles of a map made in code: the frames of its sheets, and those that the game has named. */
export class NamedTiles implements Catalog {
  readonly noGid = NO_GID;
  readonly images: ImageSource;
  readonly tilesets: readonly Tileset[];
  readonly #sheets: Sheets;
  readonly #layoutNow: () => Layout;
  readonly #gids = new Map<string, number>();
  /** By global id. */
  readonly #looks = new Map<number, Look>();
  /** By code. */
  readonly #tiles = new Map<number, Tile>();

  /** `onMeasured` is called when the sheets' images have loaded. */
  constructor({ sheet, tiles = {} }: TileMapOptions, layoutNow: () => Layout, onMeasured: () => void) {
    const sheets = new Sheets(sheet);
    checkOptions(tiles, '{ grass: 0, range: { color: 0x3388ff } }', 'tiles');
    this.tilesets = sheets.tilesets;
    this.#sheets = sheets;
    this.#layoutNow = layoutNow;
    const looks: Look[] = [];
    for (const [name, given] of Object.entries(tiles)) {
      if (given === NO_GID) this.#gids.set(name, NO_GID);
      else looks.push(readLook(name, given));
    }
    // A still tile has a better claim to its frame than an animation that starts there.
    for (const look of looks.sort((a, b) => a.frames.length - b.frames.length)) this.#name(look);
    this.images = {
      given: (path) => sheets.imageAt(path),
      addressOf: (path) => path,
      measure(sizeOf) {
        sheets.measure(sizeOf);
        onMeasured();
      },
      checkMeasured() {
        const unknown = sheets.tilesets.find(({ tileCount }) => tileCount === undefined);
        if (unknown)
          refuse(
            'The sheet, whose size is not known yet,',
            unknown.image,
            'an image that has loaded, or await phaserMap or pixiMap first',
          );
      },
      noPicture: ({ gid }) =>
        `The sheet has no frame ${gid}. Check the sheet's image, and its tileWidth and tileHeight.`,
      missing: (path) => `The image ${show(path)} is missing, or is no image. Check its URL.`,
      error: (message) => new InvalidArgumentError(message),
    };
  }

  get orientation(): MapOrientation {
    return ORIENTATIONS[this.#layoutNow().type];
  }

  get remedy(): string {
    const { frameCount, tilesets } = this.#sheets;
    const isKnown = tilesets.every(({ tileCount }) => tileCount !== undefined);
    const frames = isKnown ? `one of the ${frameCount} frames of the sheet` : 'a frame of the sheet';
    const names = show([...this.#gids.keys()].filter((name) => this.codeOf(name) !== undefined));
    return `one of the names ${names}, ${tilesets.length > 0 ? `${frames}, counted from 0, ` : ''}or -1 for none`;
  }

  tile(code: number): Tile | undefined {
    const known = this.#tiles.get(code);
    if (known || code === 0) return known;
    const tile = this.#make(code + NO_GID);
    this.#tiles.set(code, tile);
    return tile;
  }

  codeOf(tile: NonNullable<TileValue>): number | undefined {
    const given =
      typeof tile === 'string' ? this.#gids.get(tile) : typeof tile === 'object' ? flaggedGidOf(tile) : tile;
    if (given === NO_GID || (given === undefined && isBlankName(tile))) return 0;
    const gid = unsigned(given);
    if (gid === undefined) return undefined;
    const look = this.#looks.get(gid & GID_BITS);
    const fits = Math.max(...(look?.frames ?? [gid & GID_BITS])) < this.#sheets.frameCount;
    const isOfThisMap = typeof tile !== 'object' || tile.type === (look?.type ?? '');
    return fits && isOfThisMap ? gid - NO_GID : undefined;
  }

  /** Art is centred across its cell. Art that is taller than the cell stands on its bottom edge. */
  boxInCell(layout: Layout, centre: Point, { width, height }: Size): Rect {
    const bottom = centre.y + Math.min(height, cellSizeOf(layout).height) / 2;
    return { x: centre.x - width / 2, y: bottom - height, width, height };
  }

  identity(tiles: readonly Tile[]): MapIdentity {
    const names = new Map(tiles.filter(({ type }) => type).map(({ gid, type }) => [gid, type]));
    return { orientation: this.orientation, names: [...names], tilesets: [] };
  }

  /** The board is the game's, and may have changed in any way. */
  checkFit(saved: MapIdentity): void {
    if (!saved.names) misfit('tiles from Tiled', 'tiles made in code');
  }

  /** Throws if a name has a frame that the sheets lack. */
  checkNames(): void {
    for (const { type, frames } of this.#looks.values()) {
      if (this.codeOf(type) === undefined)
        refuse(
          `The art of tiles[${show(type)}]`,
          frames,
          `frames below ${this.#sheets.frameCount}, or give a sheet that has them`,
        );
    }
  }

  #name(look: Look): void {
    const [frame] = look.frames;
    const gid = frame === undefined || this.#looks.has(frame) ? FIRST_SPARE_GID + this.#looks.size : frame;
    this.#gids.set(look.type, gid);
    this.#looks.set(gid, look);
  }

  /** What depends on the sheets is worked out when it is read, since their images may load later. */
  #make(flagged: number): Tile {
    const sheets = this.#sheets;
    const gid = flagged & GID_BITS;
    const plain: Look = { type: '', properties: NO_PROPERTIES, frames: [gid], duration: 0 };
    const { frames, duration, ...named } = this.#looks.get(gid) ?? plain;
    const [frame = gid] = frames;
    const idOf = (each: number) => each - (sheets.tilesetOf(frame)?.firstGid ?? 0);
    return Object.freeze({
      gid,
      ...flipsOf(flagged),
      ...named,
      collisions: NONE,
      get id() {
        return idOf(frame);
      },
      get tileset() {
        return sheets.tilesetOf(frame);
      },
      get picture() {
        return sheets.pictureOf(frame);
      },
      get animation() {
        return frames.length > 1 ? frames.map((each) => ({ id: idOf(each), duration })) : NONE;
      },
    });
  }
}
