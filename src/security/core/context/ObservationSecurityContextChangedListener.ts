import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { areEqual } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { Spans } from '../../../lang/observation/internal/Spans.js';
import { ObservationRegistry } from '../../../lang/observation/ObservationRegistry.js';
import type { SecurityContextChangedEvent } from './SecurityContextChangedEvent.js';
import { SecurityContextChangedListener } from './SecurityContextChangedListener.js';

/** Adds an event to the current span when the user is set, changed or cleared. Give it to a ListeningSecurityContextHolderStrategy. */
@Implements(SecurityContextChangedListener)
export class ObservationSecurityContextChangedListener implements SecurityContextChangedListener {
  readonly #spans: Spans | null;

  constructor(registry: ObservationRegistry) {
    Assert.isInstanceOf(ObservationRegistry, registry);
    this.#spans = registry.spans;
  }

  securityContextChanged(event: SecurityContextChangedEvent): void {
    const span = this.#spans?.current();
    const name = span && eventNameOf(event);
    if (name) span.addEvent(`spring.security.context.${name}`);
  }
}

function eventNameOf(event: SecurityContextChangedEvent): string | null {
  if (event.isCleared()) return 'cleared';
  const [before, after] = [event.getOldContext()?.getAuthentication(), event.getNewContext()?.getAuthentication()];
  if (!before) return after ? `created [${describeType(after)}]` : null;
  if (!after) return `cleared [${describeType(before)}]`;
  return areEqual(before, after) ? null : `changed [${describeType(before)}] -> [${describeType(after)}]`;
}
