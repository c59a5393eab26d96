// The jobs that need a page. Each runs in Chromium, on the single-file build and an engine's own bundle.
const ENGINES = {
  Phaser: 'node_modules/phaser/dist/phaser.min.js',
  Pixi: 'node_modules/pixi.js/dist/pixi.min.js',
  DOM: undefined,
};

/** In the page: starts the engine ten elements deep, and gives `scene`, `app` or just `canvas`, and `microseconds`. */
async function setUp() {
  document.body.innerHTML = `${'<div>'.repeat(10)}<div id="host"></div>`;
  const size = { width: 640, height: 480 };
  if (window.Phaser) {
    window.scene = await new Promise((resolve) => {
      const scene = {
        create() {
          resolve(this);
        },
      };
      new Phaser.Game({ ...size, parent: host, scene, banner: false, audio: { noAudio: true } });
    });
    scene.game.loop.sleep();
  } else if (window.PIXI) {
    window.app = new PIXI.Application();
    await app.init({ ...size, autoStart: false });
  }
  window.canvas =
    window.scene?.game.canvas ?? host.appendChild(window.app?.canvas ?? document.createElement('canvas'));

  /** The median of nine rounds. */
  window.microseconds = (call, count) => {
    const rounds = Array.from({ length: 9 }, () => {
      const start = performance.now();
      for (let i = 0; i < count; i++) call(i);
      return (1000 * (performance.now() - start)) / count;
    });
    return rounds.sort((a, b) => a - b)[4];
  };
}

/** In the page. The time of an event is less that of the same event with no input attached. */
function inputCosts() {
  const send = (type, i) =>
    canvas.dispatchEvent(
      new PointerEvent(type, {
        clientX: 20 + (i % 200),
        clientY: 90,
        pointerType: 'mouse',
        buttons: 1,
        bubbles: true,
      }),
    );
  const bare = microseconds((i) => send('pointermove', i), 1000);

  // Frames are run by hand, so that only the input's own work is timed.
  let nextFrame;
  window.requestAnimationFrame = (callback) => {
    nextFrame ??= callback;
    return 1;
  };
  const grid = gridBimap.hexLayout({ radius: 20 });
  const { phaserInput, pixiInput, domInput } = gridBimap;
  const input = window.scene
    ? phaserInput(scene, grid)
    : window.app
      ? pixiInput(app, grid)
      : domInput(canvas, grid);
  for (const type of ['hover', 'drag']) input.on(type, () => {});
  const hover = microseconds((i) => send('pointermove', i), 1000) - bare;
  const inputFrame = nextFrame;
  const idle = microseconds(() => inputFrame(performance.now()), 5000);
  send('pointerdown', 0);
  const drag = microseconds((i) => send('pointermove', i), 1000) - bare;
  return { 'a hover event': hover, 'a drag event': drag, 'an idle frame': idle };
}

const JOBS = { 'input in a page': { engines: Object.keys(ENGINES), measure: inputCosts } };

export async function benchInBrowser(filter) {
  const jobs = Object.entries(JOBS).filter(([job]) => job.includes(filter));
  if (!jobs.length) return;
  const browser = await (await import('../browser/support/find-browser.js')).launch();
  for (const [job, { engines, measure }] of jobs) {
    console.log(`\n${job}`);
    for (const engine of engines) {
      const page = await browser.newPage();
      for (const path of [ENGINES[engine] ?? [], 'dist/grid-bimap.min.js'].flat())
        await page.addScriptTag({ path });
      await page.evaluate(setUp);
      for (const [name, time] of Object.entries(await page.evaluate(measure))) {
        console.log(`  ${`${engine}, ${name}`.padEnd(34)}${`${time.toPrecision(3)} µs`.padStart(9)}`);
      }
      await page.close();
    }
  }
  await browser.close();
}
