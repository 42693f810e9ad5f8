import { Assert } from '../../../../../../../lang/Assert.js';
import type { HttpSecurityBuilder } from '../../../HttpSecurityBuilder.js';
import { optionalBean } from '../../../../../internal/beans.js';
import { RelyingPartyRegistrationRepository } from '../../../../../../saml2/provider/service/registration/RelyingPartyRegistrationRepository.js';

/** The repository that was given, or that `saml2Login()` shares, or the bean. */
export function registrationsOf(
  http: HttpSecurityBuilder,
  given: RelyingPartyRegistrationRepository | null,
  user: string,
): RelyingPartyRegistrationRepository {
  const repository =
    given ?? http.getSharedObject(RelyingPartyRegistrationRepository) ?? optionalBean(http, RelyingPartyRegistrationRepository);
  Assert.state(
    repository !== null,
    `${user} has no registrations. Declare a RelyingPartyRegistrationRepository bean, or set spring.security.saml2.relyingparty.registration.`,
  );
  http.setSharedObject(RelyingPartyRegistrationRepository, repository);
  return repository;
}
