import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { SecurityContextChangedEvent } from './SecurityContextChangedEvent.js';

/** Hears of changes from a ListeningSecurityContextHolderStrategy. It must not be `async`. */
@Interface({ methods: ['securityContextChanged'], byShape: true })
export abstract class SecurityContextChangedListener {
  abstract securityContextChanged(event: SecurityContextChangedEvent): void;

  /** Makes one from a function. */
  static of(implementation: Lambda<SecurityContextChangedListener, 'securityContextChanged'>): SecurityContextChangedListener {
    return adapt(SecurityContextChangedListener, 'securityContextChanged', implementation);
  }
}
