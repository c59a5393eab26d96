/** How many times in a row the game may await an order and get its answer at once, with no update between. */
const MOST_IN_A_ROW = 8;

/**
 * Settles the promises of orders. An order that ends as soon as it is given is answered at once, so a game that awaits such
 * orders in a loop would never let a timer or a frame run. After some turns of that loop, the answers wait for the next
 * update, or for a timer if that comes first: a server may never call `update`.
 */
export class Answers {
  #turns = 0;
  /** All the answers that one run of the game's code causes are one turn, however many pieces it has sent. */
  #isInTurn = false;
  readonly #held: (() => void)[] = [];

  send(settle: () => void): void {
    if (this.#turns >= MOST_IN_A_ROW) {
      if (this.#held.length === 0) setTimeout(() => this.#release());
      this.#held.push(settle);
      return;
    }
    if (!this.#isInTurn) queueMicrotask(() => this.#endTurn());
    this.#isInTurn = true;
    settle();
  }

  onUpdate(): void {
    this.#turns = 0;
    this.#release();
  }

  #endTurn(): void {
    this.#isInTurn = false;
    this.#turns++;
  }

  #release(): void {
    for (const settle of this.#held.splice(0)) settle();
  }
}
