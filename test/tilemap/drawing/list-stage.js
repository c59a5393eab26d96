import { afterEach, beforeEach, vi } from 'vitest';

// A stage that only keeps lists, and as much of a browser as the drawing needs. Each frame of a sheet is of one colour.

export const TILE = 16;
export const colourOf = (id) => (0xff000000 | (id + 1)) >>> 0;

class PlainImageData {
  constructor(width, height) {
    Object.assign(this, { width, height, data: new Uint8ClampedArray(4 * width * height) });
  }
}

/** As much of a canvas as it takes to cut a plain tile from a sheet of one row. */
function plainPen() {
  let id = 0;
  return {
    ...{ resetTransform() {}, clearRect() {}, setTransform() {} },
    drawImage(_sheet, x) {
      id = x / TILE;
    },
    getImageData(_x, _y, width, height) {
      const image = new PlainImageData(width, height);
      new Uint32Array(image.data.buffer).fill(colourOf(id));
      return image;
    },
  };
}

export function withPlainCanvases() {
  beforeEach(() => {
    vi.stubGlobal('ImageData', PlainImageData);
    vi.stubGlobal('document', { createElement: () => ({ getContext: plainPen }) });
  });
  afterEach(() => vi.unstubAllGlobals());
}

/** A texture has only what it was last sent. */
export function listStage() {
  const stage = {
    sheets: new Set(),
    sprites: new Set(),
    groups: [],
    uploads: 0,
    largestSheet: 2048,
    hasBlendMode: () => true,
  };
  stage.addSheet = (image) => {
    const sheet = {
      width: image.width,
      frame: (rect) => ({ sheet, ...rect }),
      refresh() {
        sheet.pixels = new Uint32Array(image.data.buffer).slice();
        stage.uploads++;
      },
      destroy: () => stage.sheets.delete(sheet),
    };
    sheet.refresh();
    stage.sheets.add(sheet);
    return sheet;
  };
  stage.addGroup = (depth, _mode, hasPieces) => {
    const place = stage.groups.push(depth) - 1;
    function add() {
      const sprite = {
        depth,
        show: (frame, pose, alpha) => Object.assign(sprite, { frame, pose, alpha }),
        setDepth: (own) => Object.assign(sprite, { depth: hasPieces ? own : depth }),
        hide: () => Object.assign(sprite, { frame: undefined }),
        destroy: () => stage.sprites.delete(sprite),
      };
      stage.sprites.add(sprite);
      return sprite;
    }
    return { addPicture: add, addSprite: add, place: () => place, finish() {}, destroy() {} };
  };
  stage.colourAt = (x, y) => {
    const colours = [...stage.sprites].flatMap(({ frame, pose, depth, alpha }) => {
      const [col, row] = frame
        ? [(x - pose.x) / pose.scaleX, (y - pose.y) / pose.scaleY].map(Math.floor)
        : [-1, -1];
      if (col < 0 || row < 0 || col >= frame.width || row >= frame.height || alpha === 0) return [];
      const colour = frame.sheet.pixels[(frame.y + row) * frame.sheet.width + frame.x + col];
      return colour ? { colour, depth } : [];
    });
    return colours.sort((a, b) => b.depth - a.depth)[0]?.colour;
  };
  return stage;
}
