/** Each example's line in the list, and what its page tells the player. */
export const EXAMPLES: Record<string, { summary: string; help: string }> = {
  farm: {
    summary: 'Phaser. An ordinary game with its own tilemap, physics and camera, and the library added.',
    help: 'You are the farmer. Walk with the arrows. Tap, drag or press Space to till, to plant and to harvest. Shed, or S, starts a shed.',
  },
  inventory: {
    summary: 'Phaser. A tray and a bag, shaped items, a ghost, turning.',
    help: 'Pack your bag. Drag an item, or tap it and then a slot. Turn, or R, turns it. Put down on another item, it swaps with that. Keys: arrows, Enter, and Tab for the other board.',
  },
  'match-3': {
    summary: 'Phaser. Swipes, swaps and falling columns.',
    help: 'Line up three gems. Swipe one toward its neighbour, or choose both by taps, or by the arrows and Enter. You win at 150 points.',
  },
  village: {
    summary: 'Phaser. Two Tiled maps, a bridge, villagers, bushes to cut and a roof that fades.',
    help: 'You are the hero in red: gather six friends. Tap, drag or use the arrows to walk. Tap a person or a bush, or face it and press Space. The hall has a trapdoor.',
  },
  'hex-world': {
    summary: 'Phaser. 128 × 80 generated hexes, with fog, territories and a minimap.',
    help: 'You are the scout: win a realm of 150 hexes. Tap a hex to walk there, or use the arrows and Enter. Drag, pinch or tap the minimap to look around.',
  },
  roguelike: {
    summary: 'Pixi. A generated dungeon, a torch, goblins that take turns, and a following camera.',
    help: 'You carry the torch: defeat every goblin. Hold the arrow keys, or tap a cell twice to travel. Walk into a goblin, or tap it, to strike.',
  },
  'tower-defence': {
    summary: 'Pixi. 200 creeps on a flow field, and a way that cannot be sealed.',
    help: 'You defend the gold home. Tap a cell, or use the arrows and Enter, to build a tower or take one down. The creeps must keep a way.',
  },
  squads: {
    summary: 'Pixi. Select with a box, and send two squads of twenty through one gate.',
    help: 'You command both squads, and cannot lose. Drag a box or press a button to select. Tap a cell to send them there, or use the arrows and Enter.',
  },
  'hill-town': {
    summary: 'Pixi. 500 × 500 sloping tiles from four sides, and tall houses.',
    help: 'You are the builder, and cannot lose. Tap level ground to build, or a house to raise it, or use the arrows and Enter. Drag and pinch to look around.',
  },
  sokoban: {
    summary: 'React and Pixi. Push crates by touch, by keys or by ear.',
    help: 'You are the keeper: push each crate onto a mark. Tap the floor to walk, or a crate beside you to push it. By keys, the arrows choose a cell and Enter taps it.',
  },
  conquest: {
    summary: 'SVG. Regions, borders and sea routes.',
    help: 'You are blue: claim more regions than red. Tap one beside yours, by land or by sea, or choose it with the arrows and press Enter.',
  },
};
