import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { ClientRegistration } from './ClientRegistration.js';

/** Where registrations are kept. One that is also iterable has its providers listed on the login page. */
@Interface({ methods: ['findByRegistrationId'] })
export abstract class ClientRegistrationRepository {
  /** Null for an unknown id. */
  abstract findByRegistrationId(registrationId: string): Awaitable<ClientRegistration | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ClientRegistrationRepository, 'findByRegistrationId'>): ClientRegistrationRepository {
    return adapt(ClientRegistrationRepository, 'findByRegistrationId', implementation);
  }
}
