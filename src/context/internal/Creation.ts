import { AsyncLocalStorage } from 'node:async_hooks';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { BeanRecord } from './BeanRecord.js';
import { type Steps, wait } from './steps.js';

const storage = new AsyncLocalStorage<Creation>();
let underWay = 0;

/** One bean being made, and the chain of those that wait for it. */
export class Creation {
  /** The synchronous lookup that is running, and the bean that it has got to. */
  static lookup: { readonly caller: Creation | null; waitsFor: string | null } | null = null;

  /** The instance, from its construction on. */
  instance: unknown = null;
  /** Whether the instance was handed out before it was initialised. */
  exposed = false;
  /** Whether it is injected, so that only its callbacks remain. */
  injected = false;
  /** Whether it was given a prototype, such as HttpSecurity. */
  hasPrototype = false;
  waitingFor: Creation | null = null;
  finished = false;
  readonly #waiters: (() => void)[] = [];
  #failure: { readonly cause: unknown } | null = null;

  constructor(
    readonly name: string,
    readonly record: BeanRecord | null,
    public parent: Creation | null,
  ) {
    underWay++;
    if (parent) parent.waitingFor = this;
  }

  /** The creation whose code is running, also after an `await`. */
  static current(): Creation | null {
    const creation = storage.getStore();
    return creation && !creation.finished ? creation : null;
  }

  /** Runs the bean's own code, so that its lookups are known to come from here. */
  call<T>(action: () => Awaitable<T>): Steps<T> {
    return wait(storage.run(this, action));
  }

  /** The creation that began this one goes on without it. */
  detach(): void {
    if (this.parent?.waitingFor === this) this.parent.waitingFor = null;
    this.parent = null;
  }

  finish(failure: { readonly cause: unknown } | null): void {
    this.finished = true;
    this.#failure = failure;
    if (this.parent?.waitingFor === this) this.parent.waitingFor = null;
    // An enabled storage slows every promise in the process.
    if (--underWay === 0) storage.disable();
    for (const wake of this.#waiters) wake();
  }

  async completion(): Promise<void> {
    if (!this.finished) await new Promise<void>((resolve) => this.#waiters.push(resolve));
    if (this.#failure) throw this.#failure.cause;
  }

  /** The unfinished creations that led here, outermost first, and this one. */
  chain(): Creation[] {
    const chain: Creation[] = [this];
    for (let each = this.parent; each && !each.finished; each = each.parent) chain.push(each);
    return chain.reverse();
  }

  /** Whether this creation cannot finish before `other` does. */
  needs(other: Creation): boolean {
    const blocked = new Set(other.chain());
    if (blocked.has(this)) return true;
    for (let each = this.waitingFor; each; each = each.waitingFor) if (blocked.has(each)) return true;
    return false;
  }

  describePath(...more: string[]): string {
    const names = [...this.chain().map(({ name }) => name), ...more];
    if (names.length > 40) names.splice(20, names.length - 40, '...');
    return names.length > 1 ? `\nPath: ${names.join(' -> ')}` : '';
  }
}
