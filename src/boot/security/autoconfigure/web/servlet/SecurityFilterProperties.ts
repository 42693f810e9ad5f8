import { Takes } from '../../../../../lang/internal/Takes.js';
import { DispatcherType } from '../../../../../servlet/DispatcherType.js';
import { ConfigurationProperties } from '../../../../context/properties/ConfigurationProperties.js';

/** The settings under `spring.security.filter`: where the security filter stands among the container's. */
@ConfigurationProperties('spring.security.filter')
export class SecurityFilterProperties {
  /** The `@Order` of the default chain. */
  static readonly BASIC_AUTH_ORDER = 2147483642;
  static readonly DEFAULT_FILTER_ORDER = -100;
  #order: number = SecurityFilterProperties.DEFAULT_FILTER_ORDER;
  #dispatcherTypes = new Set(DispatcherType.values());
  #dispatcherTypesGiven = false;

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }

  /** All of them by default. */
  getDispatcherTypes(): Set<DispatcherType> {
    return this.#dispatcherTypes;
  }

  /** @internal Boot 2 left out forwards and includes by default. */
  getBoot2DispatcherTypes(): Set<DispatcherType> {
    const { ASYNC, ERROR, REQUEST } = DispatcherType;
    return this.#dispatcherTypesGiven ? this.#dispatcherTypes : new Set([ASYNC, ERROR, REQUEST]);
  }

  @Takes([DispatcherType])
  setDispatcherTypes(dispatcherTypes: Iterable<DispatcherType>): void {
    this.#dispatcherTypes = new Set(dispatcherTypes);
    this.#dispatcherTypesGiven = true;
  }
}
