import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';

/** A permission or role that a user holds. */
@Interface({ methods: ['getAuthority'], byShape: true })
export abstract class GrantedAuthority {
  /** Its text, such as `ROLE_USER`; null for one that text cannot describe. */
  abstract getAuthority(): string | null;

  /** Makes one from a function. */
  static of(implementation: Lambda<GrantedAuthority, 'getAuthority'>): GrantedAuthority {
    return adapt(GrantedAuthority, 'getAuthority', implementation);
  }
}
