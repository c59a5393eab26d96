// One sheet of art in every form that a game may have it in, for `twin-maps.js`.

export const FRAMES = 8;
const COLUMNS = 4;

let serial = 0;

/**
 * Each frame has its own colours, a line of one pixel, and a clear corner, so that a wrong frame, turn or pixel shows.
 * The sheet's outermost pixels are clear, so that it can be trimmed.
 */
function paintSheet({ art: { width, height }, resolution, isHalfClear }) {
  const [across, down] = [width * resolution, height * resolution];
  return canvasOf(COLUMNS * across, (FRAMES / COLUMNS) * down, (pen) => {
    for (let frame = 0; frame < FRAMES; frame++) {
      pen.setTransform(1, 0, 0, 1, (frame % COLUMNS) * across, Math.floor(frame / COLUMNS) * down);
      const fill = (hue, ...rect) => {
        pen.clearRect(...rect);
        pen.fillStyle = `hsl(${hue} 80% 55% / ${isHalfClear && frame % 2 ? 0.5 : 1})`;
        pen.fillRect(...rect);
      };
      fill(45 * frame, 0, 0, across, down);
      fill(45 * frame + 150, 3 + frame, 0, 1, down);
      fill(45 * frame + 220, 0, down - 5, across, 1);
      pen.clearRect(across - 4, 0, 4, 3);
    }
    pen.resetTransform();
    const { width: right, height: bottom } = pen.canvas;
    for (const rect of [
      [0, 0, 2 * resolution, bottom],
      [0, 0, right, resolution],
      [0, bottom - resolution, right, resolution],
    ])
      pen.clearRect(...rect);
  });
}

/** The sheet at (64,32) of a magenta atlas, as TexturePacker would put it there. Sizes are in pixels. */
function pack(sheet, resolution, { isTrimmed, isRotated }) {
  const [x, y] = isTrimmed ? [2 * resolution, resolution] : [0, 0];
  const [w, h] = [sheet.width - x, sheet.height - 2 * y];
  const atlas = canvasOf(96 + Math.max(w, h), 64 + Math.max(w, h), (pen) => {
    Object.assign(pen, { fillStyle: '#f0f' }).fillRect(0, 0, 999, 999);
    if (isRotated) pen.setTransform(0, 1, -1, 0, 64 + h, 32);
    else pen.translate(64, 32);
    pen.clearRect(0, 0, w, h);
    pen.drawImage(sheet, -x, -y);
  });
  const tiles = {
    frame: { x: 64, y: 32, w, h },
    rotated: isRotated,
    trimmed: isTrimmed,
    spriteSourceSize: { x, y, w, h },
    sourceSize: { w: sheet.width, h: sheet.height },
  };
  return { atlas, data: { frames: { tiles }, meta: { scale: resolution } } };
}

const pixiTexture = (resource, resolution, smooth) =>
  new PIXI.Texture({
    source: new PIXI.ImageSource({ resource, resolution, scaleMode: smooth ? 'linear' : 'nearest' }),
  });

function phaserKey(image, resolution) {
  const texture = scene.textures.addImage(`twin ${serial++}`, image);
  texture.source[0].resolution = resolution;
  return texture.key;
}

async function frameInAtlas(sheet, look) {
  const { resolution } = look;
  const { atlas, data } = pack(sheet, resolution, look);
  if (window.app) return (await new PIXI.Spritesheet(pixiTexture(atlas, resolution), data).parse()).tiles;
  const texture = scene.textures.addAtlasJSONHash(`twin ${serial++}`, atlas, data);
  texture.source[0].resolution = resolution;
  return texture.get('tiles');
}

/** Each gives what a game would pass as `sheet.image`. */
const FORMS = {
  url: (sheet) => sheet.toDataURL(),
  image: (sheet) => Object.assign(new Image(), { src: sheet.toDataURL() }),
  canvas: (sheet) => sheet,
  texture: (sheet, { resolution }) =>
    window.app ? pixiTexture(sheet, resolution) : phaserKey(sheet, resolution),
  frame: frameInAtlas,
  async 'sheet in an atlas'(sheet, look) {
    const frame = await frameInAtlas(sheet, look);
    if (window.app) return frame;
    const size = { frameWidth: look.art.width, frameHeight: look.art.height };
    return scene.textures.addSpriteSheetFromAtlas(`twin ${serial++}`, {
      atlas: frame.texture.key,
      frame: 'tiles',
      ...size,
    }).key;
  },
  generated(sheet, { resolution }) {
    if (window.app) {
      const target = new PIXI.Sprite(pixiTexture(sheet, resolution));
      return app.renderer.generateTexture({ target, resolution });
    }
    const texture = scene.textures.createCanvas(`twin ${serial++}`, sheet.width, sheet.height);
    texture.draw(0, 0, sheet).source[0].resolution = resolution;
    return texture;
  },
};

export const FORM_NAMES = Object.keys(FORMS);
export const FORMS_WITH_RESOLUTION = ['texture', 'frame', 'generated'];

/** `image` is for the library. `frames` are for the engine's own sprites: a plain texture for each frame, cut here. */
export async function makeSheet(look) {
  const { art, resolution, smooth } = look;
  const sheet = paintSheet(look);
  const [width, height] = [art.width * resolution, art.height * resolution];
  const frames = Array.from({ length: FRAMES }, (_, frame) => {
    const image = canvasOf(width, height, (pen) =>
      pen.drawImage(sheet, -(frame % COLUMNS) * width, -Math.floor(frame / COLUMNS) * height),
    );
    if (window.app) return pixiTexture(image, resolution, smooth);
    const key = phaserKey(image, 1);
    scene.textures.get(key).setFilter(smooth ? 0 : 1);
    return key;
  });
  return { image: await FORMS[look.form](sheet, look), frames };
}
