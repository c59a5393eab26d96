// Runs every test. The browser tests spend some of their time waiting for frames, so the unit tests run beside
// them at a low priority.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { text } from 'node:stream/consumers';

const vitest = (args, stdio) =>
  spawn(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], { stdio });
const hasPassed = async (run) => (await once(run, 'close'))[0] === 0;

async function runAll() {
  const unit = vitest(['--project=unit'], 'pipe');
  setPriority(unit.pid, constants.priority.PRIORITY_LOW);
  const browser = vitest(['--project=browser'], ['inherit', 'inherit', 'pipe']);
  const [report, unitErrors, browserErrors, ...results] = await Promise.all([
    text(unit.stdout),
    text(unit.stderr),
    text(browser.stderr),
    hasPassed(unit),
    hasPassed(browser),
  ]);
  // Failures come last, where a log that is cut to its end still has them.
  process.stdout.write(report + unitErrors + browserErrors);
  return results.every(Boolean);
}

const filters = process.argv.slice(2);
const isGreen = await (filters.length > 0 ? hasPassed(vitest(filters, 'inherit')) : runAll());
process.exitCode = isGreen ? 0 : 1;
