import {
  hexLayout,
  isometricLayout,
  obliqueLayout,
  squareLayout,
  staggeredLayout,
  triangleLayout,
} from 'grid-bimap';

/** The layouts by their name in `?layout=`. Their cells all have about the same area. */
export const LAYOUTS = {
  hex: hexLayout({ tileWidth: 72, tileHeight: 74, sideLength: 38 }),
  'flat-hex': hexLayout({ tileWidth: 82, tileHeight: 64, sideLength: 42, staggerAxis: 'x' }),
  square: squareLayout({ tileWidth: 64 }),
  isometric: isometricLayout({ tileWidth: 104, tileHeight: 72 }),
  staggered: staggeredLayout({ tileWidth: 96, tileHeight: 80 }),
  oblique: obliqueLayout({ tileWidth: 66, tileHeight: 60, skewX: -18 }),
  triangle: triangleLayout({ tileWidth: 100, tileHeight: 84 }),
};

export type LayoutName = keyof typeof LAYOUTS;

export const isLayoutName = (name: string): name is LayoutName => Object.hasOwn(LAYOUTS, name);
