export * from 'grid-bimap';
export * from 'grid-bimap/phaser';
export * from 'grid-bimap/pixi';
