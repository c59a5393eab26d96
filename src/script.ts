// The single-file build: all four entry points under one global.
export * from './index.js';
export * from './phaser/index.js';
export * from './pixi/index.js';
export * from './tiled/index.js';
