import type { Rect } from '../../geometry/space.js';
import type { Size } from '../model/tile-types.js';
import { type Bitmap, bitmapOf } from './pixels.js';
import type { Sheet, Stage } from './stage.js';

/** A bitmap in a texture. One that was too large for the renderer has been shrunk by `shrinking`. */
export interface Packed<Frame> {
  readonly frame: Frame;
  readonly shrinking: number;
}

interface Page<Frame> {
  readonly bitmap: Bitmap;
  readonly sheet: Sheet<Frame>;
  /** The row that is being filled, and how far along it the next bitmap goes. */
  left: number;
  top: number;
  bottom: number;
}

const PAGE_SIDE = 512;
/** How often the outermost pixels are repeated. With antialiasing, a renderer reads up to half a screen pixel beyond a frame. */
const RIM = 4;

/** Fills a rectangle of a page with a bitmap and its rim. */
function copyWithRim({ pixels, width, height }: Bitmap, shrinking: number, page: Bitmap, room: Rect): void {
  const sourceOf = (place: number, size: number) =>
    Math.max(0, Math.min(size - 1, (place - RIM) * shrinking));
  for (let y = 0; y < room.height; y++) {
    const from = sourceOf(y, height) * width;
    const to = (room.y + y) * page.width + room.x;
    for (let x = 0; x < room.width; x++) page.pixels[to + x] = pixels[from + sourceOf(x, width)] as number;
  }
}

/** Textures for the art that has sprites of its own, packed in rows as it is first shown. */
export class Atlas<Frame> {
  readonly #stage: Stage<Frame>;
  readonly #packed = new Map<Bitmap, Packed<Frame>>();
  readonly #pages: Page<Frame>[] = [];
  readonly #changed = new Set<Page<Frame>>();
  #openPage: Page<Frame> | undefined;

  constructor(stage: Stage<Frame>) {
    this.#stage = stage;
  }

  pack(bitmap: Bitmap): Packed<Frame> {
    const packed = this.#packed.get(bitmap) ?? this.#add(bitmap);
    this.#packed.set(bitmap, packed);
    return packed;
  }

  /** Sends what has been packed to the GPU. */
  flush(): void {
    for (const { sheet } of this.#changed) sheet.refresh();
    this.#changed.clear();
  }

  destroy(): void {
    for (const { sheet } of this.#pages.splice(0)) sheet.destroy();
  }

  #add(bitmap: Bitmap): Packed<Frame> {
    const room = this.#stage.largestSheet - 2 * RIM;
    const shrinking = Math.max(1, Math.ceil(Math.max(bitmap.width, bitmap.height) / room));
    const [width, height] = [Math.ceil(bitmap.width / shrinking), Math.ceil(bitmap.height / shrinking)];
    const rimmed = { width: width + 2 * RIM, height: height + 2 * RIM };
    const page = this.#pageFor(rimmed);
    const { left: x, top: y } = page;
    copyWithRim(bitmap, shrinking, page.bitmap, { x, y, ...rimmed });
    page.left += rimmed.width;
    page.bottom = Math.max(page.bottom, y + rimmed.height);
    this.#changed.add(page);
    const frame = page.sheet.frame({ x: x + RIM, y: y + RIM, width, height });
    return { frame, shrinking };
  }

  /** One whose next place has room for the image. */
  #pageFor({ width, height }: Size): Page<Frame> {
    if (Math.max(width, height) > PAGE_SIDE / 2) return this.#addPage(width, height);
    const open = this.#openPage;
    if (open && open.left + width > PAGE_SIDE) {
      open.left = 0;
      open.top = open.bottom;
    }
    this.#openPage = open && open.top + height <= PAGE_SIDE ? open : this.#addPage(PAGE_SIDE, PAGE_SIDE);
    return this.#openPage;
  }

  #addPage(width: number, height: number): Page<Frame> {
    const image = new ImageData(width, height);
    const page = { bitmap: bitmapOf(image), sheet: this.#stage.addSheet(image), left: 0, top: 0, bottom: 0 };
    this.#pages.push(page);
    return page;
  }
}
