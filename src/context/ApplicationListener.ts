import type { Awaitable } from '../lang/Awaitable.js';
import type { Class } from '../lang/Class.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt, isAssignable } from '../lang/internal/interfaces.js';
import type { ApplicationEvent } from './ApplicationEvent.js';

/**
 * Is told of events. `E` leaves no trace at run time, so mark `onApplicationEvent` with `@EventListener` or give
 * `supportsEventType`; with neither, it is told of all.
 */
@Interface({ methods: ['onApplicationEvent'], byShape: true })
export abstract class ApplicationListener<E extends ApplicationEvent = ApplicationEvent> {
  abstract onApplicationEvent(event: E): Awaitable<void>;
  supportsEventType?(eventType: Class): boolean;

  /** Makes one from a function, for all events or for those of one type. */
  static of<E extends ApplicationEvent>(
    implementation: ApplicationListener<E> | ((event: E) => unknown),
    eventType?: Class<E>,
  ): ApplicationListener<E> {
    const given = implementation as Lambda<ApplicationListener<E>, 'onApplicationEvent'>;
    if (!eventType) return adapt<ApplicationListener<E>, 'onApplicationEvent'>(ApplicationListener, 'onApplicationEvent', given);
    const all = ApplicationListener.of(implementation);
    const some = ApplicationListener.of((event: E) => all.onApplicationEvent(event));
    return Object.assign(some, { supportsEventType: (type: Class) => isAssignable(eventType, type) });
  }
}
