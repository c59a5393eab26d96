// Gives the tests globals to work with: `lib`, `start`, `attach`, `paint`, `log`, and each engine's own.
import * as core from 'grid-bimap';
import * as forPhaser from 'grid-bimap/phaser';
import * as forPixi from 'grid-bimap/pixi';
import * as forTiled from 'grid-bimap/tiled';
import { endingTools } from './endings.js';
import { pieceTools } from './pieces.js';
import { stageTools } from './stage.js';
import { twinTools } from './twin-maps.js';

const lib = { ...core, ...forPhaser, ...forPixi, ...forTiled };
const host = document.getElementById('host');
const log = [];
const colourOf = ({ col, row }, blue = 250) => (((col + 1) * 20) << 16) | (((row + 1) * 20) << 8) | blue;

// Each starts an engine, and gives its way to make an input and to fill a polygon.
async function startPhaser({ default: Phaser }, config) {
  const scene = await new Promise((resolve) => {
    const first = {
      key: 'first',
      create() {
        resolve(this);
      },
    };
    const quiet = { banner: false, audio: { noAudio: true } };
    new Phaser.Game({
      type: Phaser.WEBGL,
      parent: host,
      width: 640,
      height: 480,
      scene: first,
      ...quiet,
      ...config,
    });
  });
  Object.assign(window, { Phaser, scene, game: scene.game, canvas: scene.game.canvas });
  return {
    input: (grid, options) => lib.phaserInput(scene, grid, options),
    brush(container) {
      const graphics = scene.add.graphics();
      container?.add(graphics);
      return (points, colour) => graphics.fillStyle(colour).fillPoints(points, true);
    },
  };
}

async function startPixi(PIXI, { Viewport }, config) {
  const app = new PIXI.Application();
  await app.init({ width: 640, height: 480, preference: 'webgl', ...config });
  Object.assign(window, { PIXI, Viewport, app, canvas: host.appendChild(app.canvas) });
  return {
    input: (grid, options) => lib.pixiInput(app, grid, options),
    brush(container = app.stage) {
      const graphics = container.addChild(new PIXI.Graphics());
      return (points, colour) => graphics.poly(points).fill(colour);
    },
  };
}

function startCanvas({ width = 640, height = 480 }) {
  const canvas = host.appendChild(Object.assign(document.createElement('canvas'), { width, height }));
  const context = canvas.getContext('2d');
  Object.assign(window, { canvas, context });
  return {
    input: (grid, options, element = canvas) => lib.domInput(element, grid, options),
    brush: () => (points, colour) => {
      context.fillStyle = `#${colour.toString(16).padStart(6, '0')}`;
      context.fill(new Path2D(`M${points.map(({ x, y }) => `${x} ${y}`).join('L')}Z`));
    },
  };
}

const STARTERS = {
  phaser4: async (config) => startPhaser(await import('phaser'), config),
  // This release has no default export.
  'phaser-oldest': async (config) => startPhaser({ default: await import('phaser-oldest') }, config),
  phaser3: async (config) => startPhaser(await import('phaser3'), config),
  pixi: async (config) => startPixi(await import('pixi.js'), await import('pixi-viewport'), config),
  'pixi-oldest': async (config) => startPixi(await import('pixi-oldest'), {}, config),
  dom: startCanvas,
};
let engine;

Object.assign(window, stageTools, pieceTools, endingTools, twinTools, {
  lib,
  log,
  host,
  colourOf,
  async start(name, config) {
    engine = await STARTERS[name](config);
  },
  loadReact: async () => ({
    ...(await import('react')).default,
    ...(await import('react-dom/client')).default,
  }),
  brush: (container) => engine.brush(container),

  /** Makes `input`, and logs its events as "tap 3,4". */
  attach(grid, options, element) {
    window.input = engine.input(grid, options, element);
    const name = (cell) => (cell ? lib.cellKey(cell) : '-');
    for (const type of ['tap', 'miss', 'hover', 'cancel', 'dragstart', 'drag', 'dragend']) {
      input.on(type, ({ cell }) => log.push(`${type} ${name(cell)}`));
    }
    return input;
  },

  /** Draws a squashed hex board with holes, each cell in its own colour, and returns it. */
  paint(container) {
    const layout = lib.hexLayout({ tileWidth: 44, tileHeight: 30, sideLength: 14, staggerAxis: 'x' });
    const grid = new lib.GridBiMap({ layout, cols: 10, rows: 8 });
    for (const col of [2, 5, 6]) grid.delete({ col, row: col });
    const fill = engine.brush(container);
    for (const cell of grid.keys()) fill(grid.corners(cell), colourOf(cell));
    return grid;
  },
});
