import type { Point } from '../../geometry/space.js';

/** Milliseconds of a drag's end from which its speed is taken. */
const SAMPLE_TIME = 100;
/** Milliseconds in which a glide slows to 1/e of its speed. */
const SLOWING_TIME = 325;
/** CSS pixels a millisecond. */
const LEAST_SPEED = 0.02;
const LEAST_FLICK = 0.15;

interface Sample extends Point {
  readonly time: number;
}

/** The motion that goes on after a flick. It covers the same way at any frame rate. */
export class Glide {
  #samples: Sample[] = [];
  #motion: { velocity: Point; time: number } | undefined;

  get isMoving(): boolean {
    return this.#motion !== undefined;
  }

  /** Whether a finger that lands now means to stop the glide, and not to tap. */
  get isFast(): boolean {
    return !!this.#motion && Math.hypot(this.#motion.velocity.x, this.#motion.velocity.y) > LEAST_FLICK;
  }

  record(sample: Sample): void {
    this.#samples = [...this.#recent(sample.time), sample];
  }

  /** The finger has lifted. One that had come to rest starts nothing. */
  start(time: number): void {
    const samples = this.#recent(time);
    const first = samples[0];
    const last = samples.at(-1);
    this.#samples = [];
    if (!first || !last || first === last) return;
    const duration = Math.max(1, time - first.time);
    this.#motion = { velocity: { x: (last.x - first.x) / duration, y: (last.y - first.y) / duration }, time };
    if (!this.isFast) this.stop();
  }

  stop(): void {
    this.#motion = undefined;
    this.#samples = [];
  }

  /** How far it has moved on the screen since the last call. */
  advance(time: number): Point {
    if (!this.#motion || time <= this.#motion.time) return { x: 0, y: 0 };
    const { x, y } = this.#motion.velocity;
    const kept = Math.exp((this.#motion.time - time) / SLOWING_TIME);
    const isOver = Math.hypot(x, y) * kept < LEAST_SPEED;
    this.#motion = isOver ? undefined : { velocity: { x: x * kept, y: y * kept }, time };
    return { x: x * SLOWING_TIME * (1 - kept), y: y * SLOWING_TIME * (1 - kept) };
  }

  #recent(time: number): Sample[] {
    return this.#samples.filter((sample) => time - sample.time <= SAMPLE_TIME);
  }
}
