import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';

/** What an AuthorizationManager decided. */
@Interface({ methods: ['isGranted'], byShape: true })
export abstract class AuthorizationResult {
  /** It must answer at once, and only `true` grants. */
  abstract isGranted(): boolean;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthorizationResult, 'isGranted'>): AuthorizationResult {
    return adapt(AuthorizationResult, 'isGranted', implementation);
  }
}
