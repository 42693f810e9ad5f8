import { Ordered } from '../../../context/core/Ordered.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { RequestContextFilter } from '../../../web/filter/RequestContextFilter.js';

/** Boot's RequestContextFilter. Its order is -105 by default. */
@Implements(Ordered)
export class OrderedRequestContextFilter extends RequestContextFilter implements Ordered {
  #order: number = -105;

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
