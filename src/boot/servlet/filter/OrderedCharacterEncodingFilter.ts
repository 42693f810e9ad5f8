import { Ordered } from '../../../context/core/Ordered.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { CharacterEncodingFilter } from '../../../web/filter/CharacterEncodingFilter.js';

/** Boot's CharacterEncodingFilter. Its order is the first by default. */
@Implements(Ordered)
export class OrderedCharacterEncodingFilter extends CharacterEncodingFilter implements Ordered {
  #order: number = Ordered.HIGHEST_PRECEDENCE;

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
