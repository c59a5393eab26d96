import { show } from '../errors.js';
import { cornersOfRect, rectAround } from '../geometry/polygon.js';
import { type CellSpace, copyPoint, type Rect } from '../geometry/space.js';
import type { MapOrientation } from '../tilemap/model/catalog.js';
import { GID_BITS } from '../tilemap/model/gids.js';
import type { LayerInfo, MapObject } from '../tilemap/model/layer-types.js';
import { anchorOf, scaleInto } from '../tilemap/model/placing.js';
import type { MapProperties, Size, Tile } from '../tilemap/model/tile-types.js';
import type { ExternalFiles } from './external-files.js';
import { Fields, isRaw } from './fields.js';
import { resolvePath } from './file-paths.js';
import { localOutline, shapeOf } from './object-shapes.js';
import type { Projection } from './projection.js';
import { mergeProperties, readProperties } from './properties.js';
import type { TileCatalog } from './tile-catalog.js';
import { readTileset } from './tilesets.js';

interface Template {
  fields: Fields;
  properties: MapProperties;
  /** The catalog in which the template's own `gid` is to be read. */
  catalog: TileCatalog;
}

/** Where a tile object's art is from its anchor, before it is turned. */
function artBox({ tileset }: Tile, size: Size, art: Size | undefined, orientation: MapOrientation): Rect {
  const anchor = anchorOf(tileset, orientation);
  const scale = scaleInto(size, { x: 0, y: 0, ...(art ?? size) }, tileset);
  const { x, y } = tileset?.tileOffset ?? { x: 0, y: 0 };
  return { x: x * scale.x - anchor.x * size.width, y: y * scale.y - anchor.y * size.height, ...size };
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

  read(raw: unknown, layer: LayerInfo): MapObject {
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
    const { layout, orientation } = this.#projection;
    const art = tile && catalog.sizeOf(tile);
    const width = fields.number('width', 0) || (tile ? (art?.width ?? layout.tileWidth) : 0);
    const height = fields.number('height', 0) || (tile ? (art?.height ?? layout.tileHeight) : 0);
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

    const place = shape === 'text' ? upright : onGrid;
    let outline = localOutline(fields, shape).map((point) => place(point.x, point.y));
    const points = shape === 'polygon' || shape === 'polyline' ? outline.map(copyPoint) : undefined;
    let foot = place(width / 2, height / 2);
    if (tile) {
      const box = artBox(tile, { width, height }, art, orientation);
      outline = cornersOfRect(box).map((corner) => upright(corner.x, corner.y));
      foot = upright(box.x + width / 2, box.y + height - Math.min(height, layout.tileHeight) / 2);
    } else if (shape === 'polygon' && points?.length) {
      const box = rectAround(points);
      foot = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    } else if (points || shape === 'point') foot = { ...(points?.[0] ?? position) };
    if (![position, foot, ...outline].every((point) => Number.isFinite(point.x + point.y))) {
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
      outline,
      isUnsure: [path, tile?.tileset?.source].some(
        (file) => file !== undefined && this.#files.missing.has(file),
      ),
      opacity: fields.number('opacity', 1),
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
    const properties = readProperties(fields, path);
    const own = file.has('tileset') ? readTileset(file.raw.tileset, this.#files, path) : undefined;
    const shared =
      own?.info.source && this.#catalog.tilesets.find(({ source }) => source === own.info.source);
    if (!own || !shared || !fields.has('gid'))
      return { fields, properties, catalog: this.#catalog.withOnly(own ? [own] : []) };
    // A template counts ids from its own firstgid. Where the map has the same tileset, use the map's count.
    const gid = fields.integer('gid', 0, 2 ** 32 - 1);
    const renumbered = ((gid & ~GID_BITS) | ((gid & GID_BITS) - own.info.firstGid + shared.firstGid)) >>> 0;
    return {
      fields: new Fields({ ...fields.raw, gid: renumbered }, fields.where),
      properties,
      catalog: this.#catalog,
    };
  }
}
