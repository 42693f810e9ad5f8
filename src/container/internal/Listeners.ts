import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { describeType, isInstance } from '../../lang/internal/interfaces.js';
import { HttpSessionAttributeListener } from '../../servlet/http/HttpSessionAttributeListener.js';
import { HttpSessionIdListener } from '../../servlet/http/HttpSessionIdListener.js';
import { HttpSessionListener } from '../../servlet/http/HttpSessionListener.js';
import { ServletContextAttributeListener } from '../../servlet/ServletContextAttributeListener.js';
import { ServletContextListener } from '../../servlet/ServletContextListener.js';
import { ServletRequestAttributeListener } from '../../servlet/ServletRequestAttributeListener.js';
import { ServletRequestListener } from '../../servlet/ServletRequestListener.js';
import { logger } from './logger.js';

/** An application's listeners, by kind. */
export class Listeners {
  readonly context: ServletContextListener[] = [];
  readonly contextAttribute: ServletContextAttributeListener[] = [];
  readonly request: ServletRequestListener[] = [];
  readonly requestAttribute: ServletRequestAttributeListener[] = [];
  readonly session: HttpSessionListener[] = [];
  readonly sessionAttribute: HttpSessionAttributeListener[] = [];
  readonly sessionId: HttpSessionIdListener[] = [];

  add(listener: object): void {
    const file = <T>(type: Class<T>, list: T[]): boolean => isInstance(type, listener) && list.push(listener) > 0;
    const attributeKinds = [
      file(ServletContextAttributeListener, this.contextAttribute),
      file(ServletRequestAttributeListener, this.requestAttribute),
      file(HttpSessionAttributeListener, this.sessionAttribute),
    ];
    Assert.isTrue(
      attributeKinds.includes(true) ||
        !['attributeAdded', 'attributeReplaced', 'attributeRemoved'].some((name) => name in listener),
      () => `${describeType(listener)} must say whose attributes it hears, as in @Implements(HttpSessionAttributeListener)`,
    );
    const otherKinds = [
      file(ServletContextListener, this.context),
      file(ServletRequestListener, this.request),
      file(HttpSessionListener, this.session),
      file(HttpSessionIdListener, this.sessionId),
    ];
    Assert.isTrue(
      [...attributeKinds, ...otherKinds].includes(true),
      () => `${describeType(listener)} is no listener of a ServletContext, a request or a session: it has none of their methods`,
    );
  }
}

/** Calls into a listener or component whose failure is only to be logged. What it gives never rejects. */
export function guarded(owner: object, call: () => Awaitable<void>): Awaitable<void> {
  const report = (failure: unknown): void => logger.error(`A callback of ${describeType(owner)} failed`, failure);
  try {
    const result = call();
    return isPromise(result) ? result.then(undefined, report) : undefined;
  } catch (failure) {
    return report(failure);
  }
}

/** Tells each listener, and waits for none. */
export function announce<L extends object>(listeners: readonly L[], tell: (listener: L) => Awaitable<void>): void {
  for (const listener of listeners) void guarded(listener, () => tell(listener));
}

type AttributeListener<E> = Partial<Record<`attribute${'Added' | 'Replaced' | 'Removed'}`, (event: E) => Awaitable<void>>>;

/** Tells of an attribute that went from `old` to `value`. The event carries `old`, unless the attribute is new. */
export function announceChange<E>(
  listeners: readonly AttributeListener<E>[],
  old: unknown,
  value: unknown,
  eventOf: (value: unknown) => E,
): void {
  if (listeners.length === 0 || (old == null && value == null)) return;
  const method = old == null ? 'attributeAdded' : value == null ? 'attributeRemoved' : 'attributeReplaced';
  const event = eventOf(old ?? value);
  announce(listeners, (listener) => listener[method]?.(event));
}
