import { requireSync } from '../../lang/internal/awaitables.js';
import { isClass, isInstance } from '../../lang/internal/interfaces.js';
import { classOf } from '../../lang/internal/objects.js';
import { Ordered } from '../core/Ordered.js';
import { Order } from '../core/annotation/Order.js';
import { findAnnotation } from './annotations.js';

/** What `getOrder()` or `@Order` says of an object or class. */
export function statedOrderOf(item: unknown): number | null {
  if (item === null || item === undefined) return null;
  if (isInstance(Ordered, item)) return requireSync(item.getOrder(), item, 'getOrder');
  const order = findAnnotation({ target: isClass(item) ? item : classOf(item) }, Order);
  return order && (order.value ?? Ordered.LOWEST_PRECEDENCE);
}
