import FlatQueue from 'flatqueue';

/** Milliseconds within which two times differ only through rounding. */
export const TIME_TOLERANCE = 1e-6;

/** Something that acts at certain times. */
export interface Actor {
  /** When it has to act next, unless it is woken before. */
  readonly dueTime: number | undefined;
  /** Of those who act at one moment, the one that has waited longest goes first, and then the oldest. */
  readonly waitingSince: number;
  readonly serial: number;
  /** The three parts of a moment. Each is done for all before the next begins. */
  endStep(): void;
  act(): void;
  rest(): void;
}

const inTurn = (a: Actor, b: Actor): number =>
  Math.abs(a.waitingSince - b.waitingSince) > TIME_TOLERANCE
    ? a.waitingSince - b.waitingSince
    : a.serial - b.serial;

/** Lets actors act in the order of their own times, whenever the frames come. That is why the frame rate cannot change a walk. */
export class Agenda {
  /** In milliseconds. While an actor acts, it is the moment at which that was due. */
  now = 0;
  /** An entry whose time is no longer its actor's is passed over. */
  readonly #due = new FlatQueue<Actor>();
  #woken = new Set<Actor>();
  #resting = new Set<Actor>();

  schedule(actor: Actor): void {
    if (actor.dueTime !== undefined) this.#due.push(actor, actor.dueTime);
  }

  /** It acts at this very moment, once those who are acting have. */
  wake(actor: Actor): void {
    this.#woken.add(actor);
  }

  /** It is told to `rest` when nobody has any more to do at this moment. */
  restLater(actor: Actor): void {
    this.#resting.add(actor);
  }

  /** `run` makes each call, and must not throw. */
  pass(milliseconds: number, run: (call: () => void) => void): void {
    const end = this.now + milliseconds;
    do this.#finishMoment(run);
    while (this.#beginMoment(end, run));
    this.now = end;
  }

  /** Returns false if there is none up to `end`. */
  #beginMoment(end: number, run: (call: () => void) => void): boolean {
    const first = this.#due.peekValue();
    if (first === undefined || first > end + TIME_TOLERANCE) return false;
    const actors = new Set<Actor>();
    while ((this.#due.peekValue() ?? Infinity) <= first + TIME_TOLERANCE) {
      const time = this.#due.peekValue();
      const actor = this.#due.pop() as Actor;
      if (actor.dueTime === time) actors.add(actor);
    }
    this.now = first;
    for (const actor of [...actors].sort(inTurn)) {
      this.#woken.add(actor);
      run(() => actor.endStep());
    }
    return true;
  }

  #finishMoment(run: (call: () => void) => void): void {
    while (this.#woken.size + this.#resting.size > 0) {
      if (this.#woken.size > 0) {
        const actors = [...this.#woken].sort(inTurn);
        this.#woken = new Set();
        for (const actor of actors) run(() => actor.act());
      } else {
        const actors = this.#resting;
        this.#resting = new Set();
        for (const actor of actors) run(() => actor.rest());
      }
    }
  }
}
