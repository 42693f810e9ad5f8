import type { Consumer, Supplier } from '../../lang/Functions.js';
import { ObjectProvider } from '../beans/factory/ObjectProvider.js';
import type { Beans } from './Beans.js';
import type { InjectionPoint } from './injectionPoints.js';

export class BeanProvider<T> extends ObjectProvider<T> {
  readonly #beans: Beans;
  readonly #point: InjectionPoint;

  constructor(beans: Beans, point: InjectionPoint) {
    super();
    this.#beans = beans;
    this.#point = point;
  }

  getObject(): T {
    return this.#one(true, false) as T;
  }

  getIfAvailable(): T | null;
  getIfAvailable(fallback: Supplier<T>): T;
  getIfAvailable(fallback?: Supplier<T>): T | null {
    return this.#one(false, false) ?? fallback?.() ?? null;
  }

  getIfUnique(): T | null;
  getIfUnique(fallback: Supplier<T>): T;
  getIfUnique(fallback?: Supplier<T>): T | null {
    return this.#one(false, true) ?? fallback?.() ?? null;
  }

  ifAvailable(action: Consumer<T>): void {
    const bean = this.getIfAvailable();
    if (bean !== null) action(bean);
  }

  ifUnique(action: Consumer<T>): void {
    const bean = this.getIfUnique();
    if (bean !== null) action(bean);
  }

  stream(): T[] {
    return this.#all(false);
  }

  orderedStream(): T[] {
    return this.#all(true);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.stream().values();
  }

  #one(required: boolean, ifUnique: boolean): T | undefined {
    return this.#beans.now((caller) => this.#beans.resolver.one({ ...this.#point, required }, caller, ifUnique)) as T | undefined;
  }

  #all(ordered: boolean): T[] {
    return this.#beans.now((caller) => this.#beans.resolver.all(this.#point, caller, ordered)).map(([, bean]) => bean as T);
  }
}
