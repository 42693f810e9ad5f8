import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { RelyingPartyRegistration } from './RelyingPartyRegistration.js';

/** Finds registrations. */
@Interface({ methods: ['findByRegistrationId'] })
export abstract class RelyingPartyRegistrationRepository {
  abstract findByRegistrationId(registrationId: string): Awaitable<RelyingPartyRegistration | null>;

  /** For a response whose URL names no registration. By default, the entity id is taken as the registration id. */
  findUniqueByAssertingPartyEntityId?(entityId: string): Awaitable<RelyingPartyRegistration | null>;

  /** Makes one from a function. */
  static of(
    implementation: Lambda<RelyingPartyRegistrationRepository, 'findByRegistrationId'>,
  ): RelyingPartyRegistrationRepository {
    return adapt(RelyingPartyRegistrationRepository, 'findByRegistrationId', implementation);
  }
}
