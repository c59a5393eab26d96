export type { DrawnMap } from '../tiled/drawing/map-view.js';
export type { PixiMapOptions } from './map-stage.js';
export { type PixiInputOptions, pixiInput } from './pixi-input.js';
export { pixiMap } from './pixi-map.js';
export { type PixiOverlayOptions, pixiOverlay } from './pixi-overlay.js';
export { pixiPieces } from './pixi-pieces.js';
export { pixiWalkers } from './pixi-walkers.js';
export type { PixiViewOptions } from './surface.js';
