export type { DrawnMap, MapViewOptions } from '../tiled/drawing/map-view.js';
export { type GridFromLayerOptions, gridFromLayer, type PhaserLayer } from './grid-from-layer.js';
export { type CameraControls, type PhaserCameraOptions, phaserCamera } from './phaser-camera.js';
export { type PhaserInputOptions, phaserInput } from './phaser-input.js';
export { phaserMap } from './phaser-map.js';
export { phaserOverlay } from './phaser-overlay.js';
export { type PhaserPiece, phaserPieces } from './phaser-pieces.js';
export { phaserWalkers } from './phaser-walkers.js';
export type { PhaserBlockOptions, PhaserViewOptions } from './surface.js';
