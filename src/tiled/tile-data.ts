import { show } from '../errors.js';
import { type Cell, MAX_INDEX } from '../geometry/space.js';
import { CellNumbers } from '../storage/cell-numbers.js';
import { GID_BITS } from '../tilemap/model/gids.js';
import { decompress } from './decompress.js';
import { Fields } from './fields.js';

const MAX_LAYER_CELLS = 4096 * 4096;

/** A rectangle of a layer's data: all of it, or one chunk. */
export interface LayerChunk extends Cell {
  cols: number;
  rows: number;
  fields: Fields;
}

export function checkLayerSize(fields: Fields, cells: number): void {
  if (cells > MAX_LAYER_CELLS) {
    fields.fail(`it has ${cells} cells, and the limit is ${MAX_LAYER_CELLS} (4096 × 4096)`, 'Split the map');
  }
}

/** A layer's blocks, checked against the limits without reading their data. */
export function blocksOf(layer: Fields, infinite: boolean): LayerChunk[] {
  const { data } = layer.raw;
  const isBlank = !data || (typeof data === 'string' ? !data.trim() : Array.isArray(data) && !data.length);
  const parts =
    layer.has('chunks') || (infinite && isBlank)
      ? layer.list('chunks').map((chunk, i) => new Fields(chunk, `${layer.where}, chunk ${i + 1}`))
      : [layer];
  const blocks = parts.map((fields) => {
    const cols = fields.integer('width', 0, Number.MAX_SAFE_INTEGER);
    const rows = fields.integer('height', 0, Number.MAX_SAFE_INTEGER);
    checkLayerSize(fields, Math.max(cols, 1) * Math.max(rows, 1));
    const start = (name: string, count: number) =>
      fields.integer(name, -MAX_INDEX, MAX_INDEX + 1 - count, fields === layer ? 0 : undefined);
    return { col: start('x', cols), row: start('y', rows), cols, rows, fields };
  });
  checkLayerSize(layer, cellCount(blocks));
  return blocks;
}

export const cellCount = (blocks: LayerChunk[]): number =>
  blocks.reduce((sum, { cols, rows }) => sum + cols * rows, 0);

function fromBase64(text: string, fields: Fields): Uint8Array {
  try {
    const binary = atob(text.replace(/\s+/g, ''));
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    return fields.fail('its base64 data is cut off or corrupt');
  }
}

function readBinary(text: string, layer: Fields, { fields, cols, rows }: LayerChunk): Uint32Array {
  const method = layer.choice('compression', ['none', 'zlib', 'gzip', 'zstd'], 'none');
  let bytes = fromBase64(text, fields);
  try {
    if (method !== 'none') bytes = decompress(bytes, method, 4 * cols * rows);
  } catch (error) {
    fields.fail(`its ${method} data is cut off or corrupt: ${(error as Error).message}`);
  }
  if (bytes.length % 4) fields.fail('its base64 data is cut off within a tile');
  const view = new DataView(bytes.buffer);
  const gids = new Uint32Array(bytes.buffer);
  for (let i = 0; i < gids.length; i++) gids[i] = view.getUint32(4 * i, true);
  return gids;
}

function toGid(value: unknown, index: number, fields: Fields): number {
  const gid = typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  return typeof gid === 'number' && gid >>> 0 === gid
    ? gid
    : fields.fail(`tile ${index + 1} is ${show(value)}, not a tile id`);
}

/** Scans in place, since splitting would make a string for each of millions of tiles. */
function readCsv(text: string, fields: Fields): Uint32Array {
  const gids = new Uint32Array((text.length + 1) >> 1);
  let count = 0;
  for (let start = 0; start < text.length; ) {
    const comma = text.indexOf(',', start);
    const item = text.slice(start, comma < 0 ? undefined : comma);
    if (comma < 0 && !item.trim()) break;
    gids[count] = toGid(item, count, fields);
    count++;
    start += item.length + 1;
  }
  return gids.subarray(0, count);
}

function readBlock(layer: Fields, block: LayerChunk): Uint32Array {
  const { fields, cols, rows } = block;
  const { data } = fields.raw;
  let gids: Uint32Array;
  if (Array.isArray(data)) gids = Uint32Array.from(data, (value, i) => toGid(value, i, fields));
  else if (typeof data !== 'string') return fields.fail('its tile data is missing');
  else if (layer.choice('encoding', ['csv', 'base64']) === 'csv') gids = readCsv(data, fields);
  else gids = readBinary(data, layer, block);
  if (gids.length !== cols * rows)
    fields.fail(`it holds ${gids.length} tiles, but ${cols} × ${rows} needs ${cols * rows}`);
  return gids;
}

/** A layer's global ids with their flip bits. */
export function readGids(layer: Fields, blocks: LayerChunk[]): CellNumbers {
  const gids = new CellNumbers(Uint32Array);
  for (const block of blocks) {
    readBlock(layer, block).forEach((gid, i) => {
      if ((gid & GID_BITS) !== 0)
        gids.set({ col: block.col + (i % block.cols), row: block.row + Math.floor(i / block.cols) }, gid);
    });
  }
  return gids;
}
