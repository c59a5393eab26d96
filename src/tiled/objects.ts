import { show } from '../errors.js';
import { rectAround } from '../geometry/polygon.js';
import { type CellSpace, copyPoint, type Point } from '../geometry/space.js';
import { type ExternalFiles, resolvePath } from './external-files.js';
import { Fields, isRaw } from './fields.js';
import type { Projection } from './projection.js';
import { mergeProperties, readProperties } from './properties.js';
import { GID_BITS } from './tile-data.js';
import { readTileset, TileCatalog } from './tilesets.js';
import type { TiledLayerInfo, TiledObject, TiledProperties, TiledShape } from './types.js';

interface Template {
  fields: Fields;
  properties: TiledProperties;
  /** The catalog in which the template's own `gid` is to be read. */
  catalog: TileCatalog;
}

const SHAPES = ['polygon', 'polyline', 'text', 'point', 'ellipse', 'capsule'] as const;

const shapeOf = (fields: Fields | undefined): TiledShape | undefined =>
  SHAPES.find((shape) => fields?.raw[shape]);

/** How far across and down its art a tile object's anchor is, from 0 to 1. */
function anchorOf(alignment: string, isometric: boolean): Point {
  const name = /^(top|bottom|left|right|center)/.test(alignment)
    ? alignment
    : isometric
      ? 'bottom'
      : 'bottomleft';
  const share = (low: string, high: string) => (name.includes(low) ? 0 : name.includes(high) ? 1 : 0.5);
  return { x: share('left', 'right'), y: share('top', 'bottom') };
}

/** Reads the objects of one map. */
export class ObjectReader {
  readonly #projection: Projection;
  readonly #catalog: TileCatalog;
  readonly #files: ExternalFiles;
  readonly #space: CellSpace;
  readonly #templates = new Map<string, Template | undefined>();

  constructor(projection: Projection, catalog: TileCatalog, files: ExternalFiles, space: CellSpace) {
    this.#projection = projection;
    this.#catalog = catalog;
    this.#files = files;
    this.#space = space;
  }

  read(raw: unknown, layer: TiledLayerInfo): TiledObject {
    const own = new Fields(
      raw,
      `Layer ${show(layer.name)}, object ${show(isRaw(raw) ? raw.name || raw.id : raw)}`,
    );
    const path = own.has('template') ? resolvePath(own.text('template')) : undefined;
    const template = path === undefined ? undefined : this.#template(path);
    const given = Object.entries(own.raw).filter(([, value]) => value !== undefined);
    const fields = new Fields({ ...template?.fields.raw, ...Object.fromEntries(given) }, own.where);

    const catalog = own.has('gid') || !template ? this.#catalog : template.catalog;
    const gid = fields.integer('gid', 0, 2 ** 32 - 1, 0);
    const tile = catalog.tile(gid);
    const tileset = tile && catalog.tilesetOf(gid);
    const art = tile && tileset?.tiles.get(tile.id);
    const { layout, orientation } = this.#projection;
    const width =
      fields.number('width', 0) || (tile ? (art?.width ?? tileset?.info.tileWidth ?? layout.tileWidth) : 0);
    const height =
      fields.number('height', 0) ||
      (tile ? (art?.height ?? tileset?.info.tileHeight ?? layout.tileHeight) : 0);
    const shape = tile ? 'tile' : (shapeOf(own) ?? shapeOf(template?.fields) ?? 'rectangle');

    const [x, y] = [own.number('x', 0), own.number('y', 0)];
    const anchor = this.#projection.toWorld(x, y);
    const position = copyPoint({ x: anchor.x + layer.offset.x, y: anchor.y + layer.offset.y });
    const rotation = fields.number('rotation', 0);
    const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)];
    // Art and text stand upright on the screen; shapes lie along the grid. Both turn on the screen.
    const upright = (dx: number, dy: number) =>
      copyPoint({ x: position.x + dx * cos - dy * sin, y: position.y + dx * sin + dy * cos });
    const onGrid = (dx: number, dy: number) => {
      const end = this.#projection.toWorld(x + dx, y + dy);
      return upright(end.x - anchor.x, end.y - anchor.y);
    };

    const points = (shape === 'polygon' || shape === 'polyline' ? fields.list(shape) : undefined)?.map(
      (item) => {
        const point = new Fields(item, `${own.where}, a point`);
        return onGrid(point.number('x'), point.number('y'));
      },
    );
    let foot = (shape === 'text' ? upright : onGrid)(width / 2, height / 2);
    if (tile) {
      const share = anchorOf(tileset?.alignment ?? '', orientation === 'isometric');
      foot = upright(
        (0.5 - share.x) * width,
        (1 - share.y) * height - Math.min(height, layout.tileHeight) / 2,
      );
    } else if (shape === 'polygon' && points?.length) {
      const box = rectAround(points);
      foot = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    } else if (points || shape === 'point') foot = { ...(points?.[0] ?? position) };
    if (![position, foot, ...(points ?? [])].every((point) => Number.isFinite(point.x + point.y))) {
      own.fail('its coordinates are too large');
    }

    return {
      id: own.number('id', 0),
      name: fields.text('name'),
      type: own.type() || template?.fields.type() || tile?.type || '',
      shape,
      position,
      foot,
      cell: this.#space.worldToCell(foot),
      width,
      height,
      rotation,
      visible: fields.flag('visible', true),
      points,
      text: shape === 'text' ? new Fields(fields.raw.text, `${own.where}, its text`).text('text') : undefined,
      tile,
      template: path,
      properties: mergeProperties(tile?.properties, template?.properties, readProperties(own)),
      layer,
    };
  }

  #template(path: string): Template | undefined {
    if (!this.#templates.has(path)) {
      const file = this.#files.open(path, 'template');
      this.#templates.set(path, file && this.#readTemplate(file, path));
    }
    return this.#templates.get(path);
  }

  #readTemplate(file: Fields, path: string): Template {
    const fields = new Fields(file.raw.object, `${file.where}, its object`);
    const properties = readProperties(fields);
    const own = file.has('tileset') ? readTileset(file.raw.tileset, this.#files, path) : undefined;
    const shared =
      own?.info.source && this.#catalog.tilesets.find(({ info }) => info.source === own.info.source);
    if (!own || !shared || !fields.has('gid'))
      return { fields, properties, catalog: new TileCatalog(own ? [own] : []) };
    // A template counts ids from its own firstgid. Where the map has the same tileset, use the map's count.
    const gid = fields.integer('gid', 0, 2 ** 32 - 1);
    const renumbered =
      ((gid & ~GID_BITS) | ((gid & GID_BITS) - own.info.firstGid + shared.info.firstGid)) >>> 0;
    return {
      fields: new Fields({ ...fields.raw, gid: renumbered }, fields.where),
      properties,
      catalog: this.#catalog,
    };
  }
}
