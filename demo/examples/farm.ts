import { PlainFarm, startGame } from './farm/plain-farm.js';
import type { Example } from './shell.js';

export const start: Example = ({ stage, say }) => {
  const farm = new PlainFarm('farm');
  startGame(stage, farm);
  say('Walk with the arrows.');
  return farm;
};
