import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { RelyingPartyRegistration } from './RelyingPartyRegistration.js';
import { RelyingPartyRegistrationRepository } from './RelyingPartyRegistrationRepository.js';

/** A repository that can list its registrations, as the login page and `/saml2/metadata` need. */
@Interface({ methods: ['findByRegistrationId'] })
export abstract class IterableRelyingPartyRegistrationRepository extends RelyingPartyRegistrationRepository {
  abstract [Symbol.iterator](): Iterator<RelyingPartyRegistration>;
}
