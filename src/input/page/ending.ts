import { withErrorsReported } from '../../errors.js';
import { MethodHook } from './method-hook.js';

// An engine tells of an ending when it has torn much down already: Phaser destroys a scene's objects before
// any listener of a game's hears `shutdown`, and Pixi drops its ticker before its stage. By then a piece that
// was visiting is lost, and labels are dead. So the library ends its own things just before the engine begins.

const hooks = {
  shutdown: new MethodHook<'shutdown', never[], unknown>('shutdown'),
  destroy: new MethodHook<'destroy', never[], unknown>('destroy'),
};

const ending = new WeakSet<object>();

/** Whether the clean-up that is running now is for this object's end. */
export const isEnding = (owner: object | undefined): boolean => owner !== undefined && ending.has(owner);

/** Runs `cleanUp` just before a method tears its object down. Returns the function that calls this off. */
export function beforeEnd<Name extends keyof typeof hooks>(
  owner: Record<Name, () => unknown>,
  method: Name,
  cleanUp: () => void,
): () => void {
  return (hooks[method] as MethodHook<Name, never[], unknown>).add(owner, (proceed) => {
    ending.add(owner);
    withErrorsReported(cleanUp);
    ending.delete(owner);
    return proceed();
  });
}

/** Runs `cleanUp` at the first of several endings, and then watches for none. Returns the function that calls this off. */
export function atFirstOf(watch: (end: () => void) => (() => void)[], cleanUp: () => void): () => void {
  const callOff = () => {
    for (const stop of stops.splice(0)) stop();
  };
  const stops = watch(() => {
    if (stops.length === 0) return;
    callOff();
    cleanUp();
  });
  return callOff;
}

/** The result of a load, or none as soon as whatever wanted it has ended. Its failure then matters to nobody. */
export async function unlessEnded<T>(
  load: Promise<T>,
  onEnd: (end: () => void) => () => void,
): Promise<T | undefined> {
  let callOff = () => {};
  const ended = new Promise<undefined>((done) => {
    callOff = onEnd(() => done(undefined));
  });
  return Promise.race([ended, load]).finally(callOff);
}
