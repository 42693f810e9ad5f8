import { performance } from 'node:perf_hooks';

/** A turn with this many requests counts as full. */
const FULL_TURN = 8;
/** How slowly the measure of load follows the turns: staging starts after about 20 full ones. */
const INERTIA = 64;
const STAGING_LOAD = 0.25;
/** After a pause this long between turns, the load has ended. */
const IDLE_MILLIS = 100;
/** Answers are sent once their stage has run this long, so that slow handlers do not add up for them. */
const STAGE_MILLIS = 5;
const PIPELINING_PAUSE_MILLIS = 60_000;

/** An exchange whose steps can be put off until later in the turn. Neither step throws. */
export interface Staged {
  serve(): void;
  deliver(): void;
}

/**
 * Under sustained load, the requests of one turn of the event loop are all read, then all served, and then all answered.
 * A profile shows why: taken one by one, the kernel's code and ours keep pushing each other out of the processor's caches, and
 * each answer has to wake its reader. A server that is not busy takes each request through at once.
 */
export class StagedTurns {
  #staging = false;
  /** From 0 to 1: how full the recent turns were. */
  #load = 0;
  #arrived = 0;
  #lastTurnEnded = 0;
  #pausedUntil = 0;
  #requests: Staged[] = [];
  #answers: Staged[] = [];
  #deliveryScheduled = false;

  /** Counts a new request. True if it will be served later in this turn, and false if the caller is to serve it now. */
  defersRequest(exchange: Staged): boolean {
    if (this.#arrived++ === 0) this.#beginTurn();
    if (this.#staging) this.#requests.push(exchange);
    return this.#staging;
  }

  /** True if the answer will be delivered later, before the loop next waits, and false if the caller is to deliver it now. */
  defersAnswer(exchange: Staged): boolean {
    if (!this.#staging) return false;
    this.#answers.push(exchange);
    if (!this.#deliveryScheduled) {
      this.#deliveryScheduled = true;
      setImmediate(this.#endDelivery);
    }
    return true;
  }

  /** uWebSockets.js closes a connection whose next request comes before the answer, so a client that pipelines needs no stages. */
  notePipelining(): void {
    this.#pausedUntil = performance.now() + PIPELINING_PAUSE_MILLIS;
    this.#staging = false;
  }

  #beginTurn(): void {
    const now = performance.now();
    if (now - this.#lastTurnEnded > IDLE_MILLIS) this.#load = 0;
    this.#staging = this.#load > STAGING_LOAD && now >= this.#pausedUntil;
    setImmediate(this.#endTurn);
    if (!this.#staging) return;
    // A callback of its own, so that requests which wait only for promises have finished by then.
    this.#deliveryScheduled = true;
    setImmediate(this.#endDelivery);
  }

  readonly #endTurn = (): void => {
    const requests = this.#requests;
    this.#load += (Math.min(this.#arrived / FULL_TURN, 1) - this.#load) / INERTIA;
    this.#arrived = 0;
    this.#requests = [];
    let stageBegan = performance.now();
    for (const exchange of requests) {
      exchange.serve();
      if (performance.now() - stageBegan < STAGE_MILLIS) continue;
      this.#deliver();
      stageBegan = performance.now();
    }
    this.#lastTurnEnded = performance.now();
  };

  readonly #endDelivery = (): void => {
    this.#deliveryScheduled = false;
    this.#deliver();
  };

  #deliver(): void {
    const answers = this.#answers;
    this.#answers = [];
    for (const exchange of answers) exchange.deliver();
  }
}
