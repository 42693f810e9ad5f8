import { flatten } from '../../../../lang/internal/collections.js';
import type { HandlerInterceptor } from '../../HandlerInterceptor.js';
import { MappedInterceptor } from '../../handler/MappedInterceptor.js';

/** Where one interceptor applies; by default everywhere. */
export class InterceptorRegistration {
  readonly #interceptor: HandlerInterceptor;
  readonly #included: string[] = [];
  readonly #excluded: string[] = [];
  #order = 0;

  constructor(interceptor: HandlerInterceptor) {
    this.#interceptor = interceptor;
  }

  addPathPatterns(...patterns: (string | readonly string[])[]): this {
    this.#included.push(...flatten<string>(patterns));
    return this;
  }

  excludePathPatterns(...patterns: (string | readonly string[])[]): this {
    this.#excluded.push(...flatten<string>(patterns));
    return this;
  }

  /** Lower runs earlier; 0 by default. */
  order(order: number): this {
    this.#order = order;
    return this;
  }

  /** @internal */
  getOrder(): number {
    return this.#order;
  }

  /** @internal */
  getInterceptor(): HandlerInterceptor {
    const everywhere = this.#included.length + this.#excluded.length === 0;
    return everywhere ? this.#interceptor : new MappedInterceptor(this.#included, this.#excluded, this.#interceptor);
  }
}

/** Collects interceptors. */
export class InterceptorRegistry {
  readonly #registrations: InterceptorRegistration[] = [];

  addInterceptor(interceptor: HandlerInterceptor): InterceptorRegistration {
    const registration = new InterceptorRegistration(interceptor);
    this.#registrations.push(registration);
    return registration;
  }

  /** @internal */
  getInterceptors(): HandlerInterceptor[] {
    return this.#registrations.toSorted((left, right) => left.getOrder() - right.getOrder()).map((each) => each.getInterceptor());
  }
}
