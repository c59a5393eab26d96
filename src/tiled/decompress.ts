import { Gunzip, Unzlib } from 'fflate';
import { Decompress } from 'fzstd';

/** Deflate grows a thousandfold at most, so a slice this long cannot overshoot by more than 4 MB. */
const SLICE = 4096;

/** Where a zstd frame states its window, after the magic number and the flags. */
const WINDOW_BYTE = 5;

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++)
    crc = (crc >>> 8) ^ (crcTable[(crc ^ (bytes[i] as number)) & 255] as number);
  return ~crc;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length; i++) {
    low = (low + (bytes[i] as number)) % 65521;
    high = (high + low) % 65521;
  }
  return (high << 16) | low;
}

/**
 * The zstd decoder allocates the window that a frame asks for, and moves it once for each block.
 * This checks that there is one frame with a sane number of blocks, and shrinks its window to the data.
 */
function tameZstd(data: Uint8Array, size: number): void {
  const read = (at: number, length: number) =>
    data.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (read(0, 4) !== 0xfd2fb528) throw new Error('it does not start as zstd does');
  const flags = read(4, 1);
  const isSingleSegment = (flags & 0x20) !== 0;
  const checksumLength = flags & 0x04 ? 4 : 0;
  const windowLength = isSingleSegment ? 0 : 1;
  const dictionaryLength = [0, 1, 2, 4][flags & 3] as number;
  const sizeLength = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6] as number;
  let at = WINDOW_BYTE + windowLength + dictionaryLength;
  const stated = read(at, sizeLength) + (sizeLength === 2 ? 256 : 0);
  if (sizeLength && stated !== size) throw new Error(`it holds ${stated / 4} tiles instead of ${size / 4}`);
  // The window's byte has the power of two, less 10, in its top five bits.
  const neededWindow = Math.max(0, Math.ceil(Math.log2(size + 1)) - 10) << 3;
  if (!isSingleSegment) data[WINDOW_BYTE] = Math.min(read(WINDOW_BYTE, 1), neededWindow);
  at += sizeLength;
  for (let blocks = 0, isLast = false; !isLast; blocks++) {
    if (at + 3 > data.length || blocks > 16 + size / 1024) throw new Error('its blocks do not end');
    const header = read(at, 3);
    const isOneByteRepeated = ((header >> 1) & 3) === 1;
    isLast = (header & 1) === 1;
    at += 3 + (isOneByteRepeated ? 1 : header >> 3);
  }
  if (at + checksumLength !== data.length) throw new Error('its length does not match its blocks');
}

/** Exactly `size` bytes, or an error with the cause. Stops as soon as there are more. May change `data`. */
export function decompress(data: Uint8Array, method: 'zlib' | 'gzip' | 'zstd', size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const take = (part: Uint8Array) => {
    if (length + part.length > size) throw new Error(`it holds more than the ${size / 4} tiles declared`);
    bytes.set(part, length);
    length += part.length;
  };
  if (method === 'zstd') {
    tameZstd(data, size);
    new Decompress(take).push(data, true);
  } else {
    const stream = method === 'gzip' ? new Gunzip(take) : new Unzlib(take);
    // The last slice is a long one, so that it holds the whole trailer.
    for (let at = 0, last = false; !last; at += SLICE) {
      last = at + 2 * SLICE > data.length;
      stream.push(data.subarray(at, last ? data.length : at + SLICE), last);
    }
  }
  if (length < size) throw new Error(`it holds ${length / 4} tiles instead of ${size / 4}`);
  // The library leaves the checksums unread.
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  if (
    (method === 'zlib' && view.getInt32(data.length - 4) !== adler32(bytes)) ||
    (method === 'gzip' && view.getInt32(data.length - 8, true) !== crc32(bytes))
  ) {
    throw new Error('its checksum is wrong');
  }
  return bytes;
}
