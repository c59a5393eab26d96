import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { standardPage } from './standard-page.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** One browser, whose device pixel ratio is fixed when it starts. */
async function startSession(driverPath, ratio) {
  const port = await freePort();
  const driver = spawn(driverPath, ['--host=127.0.0.1', `--port=${port}`], {
    env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1', GDK_SCALE: `${ratio}` },
    stdio: 'ignore',
  });
  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 100; tries++) {
    if (await request('GET', '/status').catch(() => false)) break;
    await sleep(100);
  }
  const { sessionId } = await request('POST', '/session', { capabilities: {} });
  const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);
  await send('POST', '/timeouts', { script: 120_000 });
  return { send, ratio, close: () => send('DELETE', '').finally(() => driver.kill()) };
}

/** WebKitGTK through plain WebDriver. Its mouse is real; it has no touches, so a script makes those. */
export async function startWebKit(driverPath) {
  let session;

  async function open(url, { width, height, ratio }) {
    if (session?.ratio !== ratio) {
      await session?.close();
      session = await startSession(driverPath, ratio);
    }
    const { send } = session;
    const run = (expression) =>
      send('POST', '/execute/async', { script: `(${expression}).then(arguments[0])`, args: [] });
    await send('DELETE', '/actions');
    // The window has a toolbar and a least size, so a frame gives the page its exact one.
    await send('POST', '/url', { url: new URL('frame.html', url).href });
    await run(`new Promise((loaded) => {
      const frame = Object.assign(document.querySelector('iframe'), { width: ${width}, height: ${height} });
      frame.onload = () => loaded(frame.contentWindow.focus());
      frame.src = ${JSON.stringify(url)};
    })`);
    return standardPage({
      run: (expression) => run(`frames[0].eval(${JSON.stringify(expression)})`),
      perform: (actions) => send('POST', '/actions', { actions }),
      screenshot: async () => Buffer.from(await send('GET', '/screenshot'), 'base64'),
      hasTouch: false,
      hasAllButtons: false,
      size: { width, height },
    });
  }

  return { open, close: () => session?.close() };
}
