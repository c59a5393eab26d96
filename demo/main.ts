import Phaser from 'phaser';
import { all, byId, fromAddress, press, toAddress } from './page/dom.js';
import { offerLayouts } from './page/layout-picker.js';
import { BuildScene } from './scenes/build-scene.js';
import { PlayScene } from './scenes/play-scene.js';
import { TiledScene } from './scenes/tiled-scene.js';
import { TrackScene } from './scenes/track-scene.js';

const VIEWS = { play: PlayScene, build: BuildScene, track: TrackScene, tiled: TiledScene };
const stage = byId('stage');

/** One canvas pixel for each device pixel keeps the art sharp. */
function stageSize(): [number, number] {
  const { width, height } = stage.getBoundingClientRect();
  return [Math.round(width * devicePixelRatio) || 1, Math.round(height * devicePixelRatio) || 1];
}

const game = new Phaser.Game({ parent: stage, transparent: true, banner: false, audio: { noAudio: true } });

function show(wanted: string | null | undefined, files?: File[]): void {
  const view = wanted && Object.hasOwn(VIEWS, wanted) ? wanted : 'play';
  toAddress('view', view === 'play' ? undefined : view);
  press('view', view);
  for (const tools of all('[data-for]')) tools.hidden = tools.dataset.for !== view;
  byId<HTMLSelectElement>('layout').disabled = view === 'tiled';
  for (const scene of game.scene.getScenes()) game.scene.stop(scene);
  game.scene.start(view, { files });
}

game.events.once('ready', () => {
  for (const [key, scene] of Object.entries(VIEWS)) game.scene.add(key, scene);
  game.scale.resize(...stageSize());
  new ResizeObserver(() => game.scale.resize(...stageSize())).observe(stage);
  offerLayouts(() => show(fromAddress('view')));
  for (const button of all('[data-view]')) button.addEventListener('click', () => show(button.dataset.view));

  const chooser = byId<HTMLInputElement>('file');
  byId('choose').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    show('tiled', [...(chooser.files ?? [])]);
    chooser.value = '';
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) show('tiled', files);
  });
  show(fromAddress('view'));
});

// For the console and the browser tests.
Object.assign(window, { game });
