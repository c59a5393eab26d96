import { warn } from '../../page/dom.js';
import { onStoredElsewhere, readStored, setAside, store } from '../../page/stored-text.js';
import { PlainFarm } from './plain-farm.js';

const KEY = 'grid-bimap-farm';

export const eraseFarm = (): void => store(KEY, '');

/** The plain farm, with what `addFarming` puts on it from the stored save, or else from `fresh`. */
export function savedFarm<Save, Farming extends { update(): void }>(
  fresh: Save,
  addFarming: (scene: PlainFarm, saved: Save, onChange: (save: Save) => void) => Farming,
) {
  class Farm extends PlainFarm {
    farming: Farming | undefined;

    override create(): void {
      super.create();
      try {
        const saved = JSON.parse(readStored(KEY) || JSON.stringify(fresh));
        this.farming = addFarming(this, saved, (save) => store(KEY, JSON.stringify(save)));
      } catch (error) {
        if (!readStored(KEY)) throw error;
        setAside(KEY);
        eraseFarm();
        startAgain('The saved farm was damaged, so this is a new one.');
      }
    }

    override update(): void {
      super.update();
      this.farming?.update();
    }
  }
  const farm = new Farm('farm');
  function startAgain(reason: string): void {
    farm.farming = undefined;
    farm.scene.restart();
    warn(reason);
  }
  onStoredElsewhere(KEY, () => startAgain('The farm was changed in another tab.'));
  return farm;
}
