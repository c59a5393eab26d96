// Globals for the tests of tapping, carrying and walking. They work on every engine, and on the bare DOM.

let serial = 0;

const canvasOf = (width, height, paint) => {
  const art = Object.assign(document.createElement('canvas'), { width, height });
  paint(art.getContext('2d'));
  return art;
};

function textureOf(art) {
  return window.app ? PIXI.Texture.from(art) : scene.textures.addCanvas(`art${serial++}`, art).key;
}

function newContainer(x, y, scale) {
  if (window.scene) return scene.add.container(x, y).setScale(scale);
  const container = app.stage.addChild(new PIXI.Container());
  container.position.set(x, y);
  container.scale.set(scale);
  return container;
}

function engineBoard(grid, { x, y, scale, container = newContainer(x, y, scale) }, options) {
  const pieces = (window.app ? lib.pixiPieces : lib.phaserPieces)(grid);
  const given = { container, ...options?.(pieces) };
  const input = window.app ? lib.pixiInput(app, grid, given) : lib.phaserInput(scene, grid, given);
  return { grid, pieces, input, container };
}

/** Elements are moved by the few lines that the manual gives. */
function domBoard(grid, { x, y, scale }, options) {
  const { width, height } = grid.bounds();
  const container = host.appendChild(document.createElement('div'));
  container.style.cssText = `position:absolute;left:${x}px;top:${y}px;width:${width}px;height:${height}px;scale:${scale};transform-origin:0 0`;
  const pieces = new lib.Pieces(grid);
  const show = (piece, position) => {
    if (piece.parentNode !== container) container.append(piece);
    piece.style.translate = `calc(${position.x}px - 50%) calc(${position.y}px - 50%)`;
  };
  pieces.subscribe((changes) => {
    for (const { piece, after } of changes) if (after) show(piece, after.position);
  });
  return { grid, pieces, container, show, input: lib.domInput(container, grid, options?.(pieces)) };
}

export const pieceTools = {
  canvasOf,
  textureOf,

  /** `options(pieces)` gives those of its input. */
  makeBoard(grid, place = {}, options = undefined) {
    return (window.app || window.scene ? engineBoard : domBoard)(
      grid,
      { x: 0, y: 0, scale: 1, ...place },
      options,
    );
  },

  squares: (cols, rows) => new lib.GridBiMap({ layout: lib.squareLayout({ tileWidth: 32 }), cols, rows }),

  /** An interactive sprite of a canvas, centred on its position. */
  spriteOf(art, { container }, id) {
    if (window.app)
      return container.addChild(
        Object.assign(new PIXI.Sprite({ texture: textureOf(art), anchor: 0.5, eventMode: 'static' }), { id }),
      );
    if (!window.scene)
      return Object.assign(container.appendChild(art), { id, style: 'position:absolute;left:0;top:0' });
    const image = Object.assign(scene.add.image(0, 0, textureOf(art)).setInteractive(), { id });
    container?.add(image);
    return image;
  },

  /** Puts a solid block of some cells on a board of `squares`. */
  addBlock(board, id, colour, [col, row], [cols, rows] = [1, 1]) {
    const art = canvasOf(32 * cols, 32 * rows, (pen) =>
      Object.assign(pen, { fillStyle: colour }).fillRect(0, 0, 99, 99),
    );
    const footprint = [...squares(cols, rows).keys()];
    const sprite = spriteOf(art, board, id);
    board.pieces.place(sprite, { col, row }, { footprint });
    return sprite;
  },

  /** Makes `drag`, and logs its events. */
  allowDragging(boards, options) {
    window.drag = lib.dragPieces(boards, options);
    drag.on('carry', ({ piece, pieces, position }) =>
      boards.find((board) => board.pieces === pieces).show?.(piece, position),
    );
    drag.on('preview', ({ to, canDrop }) =>
      log.push(`preview ${to ? lib.cellKey(to.cell) : '-'} ${canDrop}`),
    );
    drag.on('drop', ({ piece, to }) => log.push(`drop ${piece.id} ${lib.cellKey(to.cell)}`));
    drag.on('cancel', ({ wasRefused }) => log.push(`back ${wasRefused ? 'refused' : 'cancelled'}`));
  },

  contentsOf: ({ pieces }) =>
    Array.from(
      pieces,
      ([piece]) => `${piece.id} ${pieces.placementOf(piece).cells.map(lib.cellKey).sort().join(' ')}`,
    ).sort(),
};
