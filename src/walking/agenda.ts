import FlatQueue from 'flatqueue';

/** Milliseconds within which two times differ only through rounding. */
export const TIME_TOLERANCE = 1e-6;

/** Something that acts at certain times: in practice, a `Walker`. */
export interface Actor {
  /** When the actor has to act next, unless it is woken before. */
  readonly dueTime: number | undefined;
  /** Among the actors of one moment, the one that has waited longest goes first. The lower `serial` breaks a tie. */
  readonly waitingSince: number;
  readonly serial: number;
  /** The three parts of a moment: `endStep`, `act` and `rest`. Each is done for every actor before the next begins. */
  endStep(): void;
  act(): void;
  rest(): void;
}

/** Negative if `a` is the earlier, and 0 if they are one moment. Rounding depends on the frame rate, and must decide nothing. */
export const compareTimes = (a: number, b: number): number => (Math.abs(a - b) > TIME_TOLERANCE ? a - b : 0);

const inTurn = (a: Actor, b: Actor): number =>
  compareTimes(a.waitingSince, b.waitingSince) || a.serial - b.serial;

/** Lets actors act in the order of their own times, whenever the frames come. That is why the frame rate cannot change a walk. */
export class Agenda {
  /** In milliseconds. While an actor acts, it is the moment at which that was due. */
  now = 0;
  /** Actors by their due times. An entry is passed over if its actor has been given another time since. */
  readonly #due = new FlatQueue<Actor>();
  #woken = new Set<Actor>();
  #resting = new Set<Actor>();

  schedule(actor: Actor): void {
    if (actor.dueTime !== undefined) this.#due.push(actor, actor.dueTime);
  }

  /** Has an actor act at this very moment, after those that are acting now. */
  wake(actor: Actor): void {
    this.#woken.add(actor);
  }

  /** Has an actor `rest` once nobody has any more to do at this moment. */
  restLater(actor: Actor): void {
    this.#resting.add(actor);
  }

  /** Lets time pass, a moment at a time. `run` makes each call to an actor, and must not throw. */
  pass(milliseconds: number, run: (call: () => void) => void): void {
    const end = this.now + milliseconds;
    do this.#finishMoment(run);
    while (this.#beginMoment(end, run));
    this.now = end;
    // The queue would keep the actors that it has given out, and with them pieces that have been removed.
    this.#due.shrink();
  }

  /** Moves the clock to the next moment at which an actor is due. Returns false if there is no such moment up to `end`. */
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
