import { Ordered } from '../../../context/core/Ordered.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { FormContentFilter } from '../../../web/filter/FormContentFilter.js';

/** Boot's FormContentFilter. Its order is -9900 by default. */
@Implements(Ordered)
export class OrderedFormContentFilter extends FormContentFilter implements Ordered {
  #order: number = -9900;

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
