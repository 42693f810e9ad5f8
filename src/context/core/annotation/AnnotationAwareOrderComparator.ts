import { isInstance } from '../../../lang/internal/interfaces.js';
import { statedOrderOf } from '../../internal/order.js';
import { Ordered } from '../Ordered.js';
import { PriorityOrdered } from '../PriorityOrdered.js';

/** Sorts by `getOrder()` or else `@Order`. Objects with neither come last, and ties keep their order. */
export class AnnotationAwareOrderComparator {
  static readonly INSTANCE: AnnotationAwareOrderComparator = new AnnotationAwareOrderComparator();

  /** Sorts in place. */
  static sort(items: unknown[]): void {
    items.sort((left, right) => AnnotationAwareOrderComparator.INSTANCE.compare(left, right));
  }

  compare(left: unknown, right: unknown): number {
    const priority = Number(isInstance(PriorityOrdered, right)) - Number(isInstance(PriorityOrdered, left));
    return priority || Math.sign(this.getOrder(left) - this.getOrder(right));
  }

  protected getOrder(item: unknown): number {
    return this.findOrder(item) ?? Ordered.LOWEST_PRECEDENCE;
  }

  protected findOrder(item: unknown): number | null {
    return statedOrderOf(item);
  }
}
