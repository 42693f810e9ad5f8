import { createHmac, randomBytes } from 'node:crypto';
import { Duration } from '../../../../../lang/Duration.js';
import { LoginAttemptStore } from '../LoginAttemptStore.js';

const SWEEP_MILLIS = 1000;

interface Count {
  failed: number;
  running: number;
  ends: number;
}

/**
 * Never drops a count before its time, so no flood can flush one. Once `capacity` keys have counts of their own, further keys
 * share as many again, picked by a secret hash: that can refuse a login early, but never late.
 */
export class InMemoryLoginAttemptStore extends LoginAttemptStore {
  readonly #capacity: number;
  readonly #own = new Map<string, Count>();
  readonly #shared = new Map<number, Count>();
  readonly #secret = randomBytes(16);
  #nextSweep = 0;

  constructor(capacity = 100_000) {
    super();
    this.#capacity = capacity;
  }

  /** How many counts are held. */
  get size(): number {
    return this.#own.size + this.#shared.size;
  }

  reserveAttempt(key: string, limit: number, window: Duration): Duration | null {
    const now = Date.now();
    const count = this.#countOf(key, now, window);
    if (count.failed >= limit) return Duration.ofMillis(count.ends - now);
    if (count.failed + count.running >= limit) return Duration.ZERO;
    count.running++;
    return null;
  }

  settleAttempt(key: string, failed: boolean, window: Duration): void {
    const now = Date.now();
    const count = this.#countOf(key, now, window);
    count.running = Math.max(0, count.running - 1);
    if (failed && count.failed++ === 0) count.ends = now + window.toMillis();
    if (count.failed + count.running === 0 && !this.#own.delete(key)) this.#shared.delete(this.#slotOf(key));
  }

  #countOf(key: string, now: number, window: Duration): Count {
    const found = live(this.#own, key, now) ?? (this.#shared.size > 0 ? live(this.#shared, this.#slotOf(key), now) : null);
    if (found) return found;
    if (this.#own.size >= this.#capacity) this.#sweep(now);
    const count = { failed: 0, running: 0, ends: now + window.toMillis() };
    if (this.#own.size < this.#capacity) this.#own.set(key, count);
    else this.#shared.set(this.#slotOf(key), count);
    return count;
  }

  #slotOf(key: string): number {
    return createHmac('sha256', this.#secret).update(key).digest().readUInt32BE() % this.#capacity;
  }

  #sweep(now: number): void {
    if (now < this.#nextSweep) return;
    this.#nextSweep = now + SWEEP_MILLIS;
    for (const [key, { ends }] of this.#own) if (ends <= now) this.#own.delete(key);
  }
}

function live<K>(counts: Map<K, Count>, key: K, now: number): Count | null {
  const count = counts.get(key);
  if (count && count.ends > now) return count;
  counts.delete(key);
  return null;
}
