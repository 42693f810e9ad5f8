import { Ordered } from '../../../context/core/Ordered.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { HiddenHttpMethodFilter } from '../../../web/filter/HiddenHttpMethodFilter.js';

/** Boot's HiddenHttpMethodFilter. Its order is -10000 by default. */
@Implements(Ordered)
export class OrderedHiddenHttpMethodFilter extends HiddenHttpMethodFilter implements Ordered {
  #order: number = -10000;

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
