import { type Cell, cellCursor, dragPieces, GridBiMap, squareLayout, traceCell } from 'grid-bimap';
import { phaserInput, phaserPieces } from 'grid-bimap/phaser';
import type Phaser from 'phaser';
import { ITEMS, itemArt, SLOT } from './art/items.js';
import { addArt, phaserStage } from './art/phaser-stage.js';
import type { Example } from './shell.js';

export const start: Example = async ({ stage, say, button, offerNewGame, sendArrowsTo }) => {
  const scene = await phaserStage(stage, { width: 760, height: 1120 });

  function addBoard(title: string, x: number, y: number, cols: number, rows: number, colour: number) {
    const grid = new GridBiMap({ layout: squareLayout({ ...SLOT, origin: { x, y } }), cols, rows });
    const slots = scene.add.graphics().fillStyle(colour).beginPath();
    for (const cell of grid.keys()) traceCell(grid, cell, slots);
    slots.fillPath();
    scene.add.text(x, y - 52, title, { font: 'bold 34px sans-serif', color: '#a3bad0' });
    const [input, pieces] = [
      phaserInput(scene, grid, { buttons: [0] }),
      phaserPieces<Phaser.GameObjects.Image>(grid),
    ];
    const describe = (cell: Cell) =>
      `${pieces.at(cell)?.name ?? 'Empty'}, column ${cell.col + 1}, row ${cell.row + 1}`;
    return { grid, input, pieces, cursor: cellCursor(input, { label: title, describe }) };
  }
  const bag = addBoard('Bag', 180, 70, 4, 5, 0x5d4630);
  const tray = addBoard('Tray', 27, 680, 7, 4, 0x21405e);

  for (const item of ITEMS) {
    const sprite = addArt(scene, item.name, () => itemArt(item)).setName(item.name);
    const options = { footprint: item.footprint, align: 'box' } as const;
    const free = [...tray.grid.keys()].find((cell) => tray.pieces.canPlace(sprite, cell, options));
    if (free) tray.pieces.place(sprite, free, options);
  }

  const drag = dragPieces([bag, tray], { swap: true, tapToMove: true });
  // A carried item is over all other pieces, and the ghost is over that.
  const ghost = scene.add.graphics().setDepth(Number.MAX_VALUE);

  drag.on('preview', ({ to, canDrop }) => {
    ghost.clear();
    if (!to) return;
    if (!canDrop) bag.cursor.announce('It does not fit.');
    const colour = canDrop ? 0x8df57a : 0xff3347;
    ghost.fillStyle(colour, 0.35).lineStyle(6, colour).beginPath();
    for (const cell of to.cells) traceCell(to.pieces.grid, cell, ghost);
    ghost.fillPath().strokePath();
  });
  drag.on('turn', ({ piece, turns }) => piece.setAngle(piece.angle + 90 * turns));
  drag.on('lift', ({ piece }) => {
    piece.setAlpha(0.8);
    say(`Put the ${piece.name} down. Turn or R turns it.`);
  });
  function tell(news = ''): void {
    say(
      `${news} ${tray.pieces.size === 0 ? 'All packed!' : `${bag.pieces.size} of ${ITEMS.length} packed.`}`,
    );
  }
  drag.on('cancel', ({ piece, reason }) => {
    piece.setAlpha(1);
    tell(reason === 'refused' ? `The ${piece.name} did not fit there.` : '');
  });
  drag.on('drop', ({ piece }) => {
    piece.setAlpha(1);
    tell();
  });

  button('Turn', () => (drag.held ? drag.turn() : tell('Pick an item up to turn it.')), { onPress: true });
  // For a drag. A cursor's R turns the item by itself.
  scene.input.keyboard?.on('keydown-R', () => drag.turn());
  offerNewGame(() => bag.pieces.size > 0 && tray.pieces.size > 0 && 'Unpack the bag?');
  sendArrowsTo(tray.cursor);
  tell();
  return { bag, tray };
};
