import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';

/** Publishes events. */
@Interface({ methods: ['publishEvent'] })
export abstract class ApplicationEventPublisher {
  /** Calls the listeners in turn. Await it: a listener may be `async`, and its failure is the publisher's. */
  abstract publishEvent(event: object): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ApplicationEventPublisher, 'publishEvent'>): ApplicationEventPublisher {
    return adapt(ApplicationEventPublisher, 'publishEvent', implementation);
  }
}
