/** Several times the weight of a browser's request. */
export const HEAVY = 64 * 1024;

/** The attributes in which security keeps what a client sent. A login can do without them. */
export const LEFTOVERS: readonly string[] = ['SPRING_SECURITY_SAVED_REQUEST', 'SPRING_SECURITY_LAST_EXCEPTION'];

interface Account {
  readonly weights: Map<string, number>;
  sum: number;
}

/** Bounds the sum of the weights of session attributes. Heavy sessions give way first, and the longest unchanged first in each kind. */
export class SessionCharges<K> {
  readonly #heavy = new Map<K, Account>();
  readonly #light = new Map<K, Account>();
  readonly #giveWay: (session: K) => void;
  #total = 0;

  /** `giveWay` frees what the session was charged for. */
  constructor(
    public limit: number,
    giveWay: (session: K) => void,
  ) {
    this.#giveWay = giveWay;
  }

  /** Zero is for an attribute that is gone. The session that is charged is never the one to give way. */
  set(session: K, name: string, weight: number): void {
    const account = this.#take(session) ?? { weights: new Map<string, number>(), sum: 0 };
    account.sum += weight - (account.weights.get(name) ?? 0);
    if (weight > 0) account.weights.set(name, weight);
    else account.weights.delete(name);
    while (weight > 0 && this.#total > 0 && this.#total + account.sum > this.limit) {
      const oldest = (this.#heavy.size > 0 ? this.#heavy : this.#light).keys().next().value as K;
      this.#take(oldest);
      this.#giveWay(oldest);
    }
    this.#put(session, account);
  }

  rename(from: K, to: K): void {
    const account = this.#take(from);
    if (account) this.#put(to, account);
  }

  forget(session: K): void {
    this.#take(session);
  }

  #take(session: K): Account | undefined {
    const account = this.#light.get(session) ?? this.#heavy.get(session);
    if (account === undefined) return undefined;
    (account.sum > HEAVY ? this.#heavy : this.#light).delete(session);
    this.#total -= account.sum;
    return account;
  }

  #put(session: K, account: Account): void {
    if (account.sum > 0) (account.sum > HEAVY ? this.#heavy : this.#light).set(session, account);
    this.#total += account.sum;
  }
}
