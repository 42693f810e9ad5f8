import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { resolvePlaceholders } from '../registration/internal/registrations.js';
import type { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';
import { RelyingPartyRegistrationRepository } from '../registration/RelyingPartyRegistrationRepository.js';
import { RelyingPartyRegistrationResolver } from './RelyingPartyRegistrationResolver.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** Asks a repository. Given no id, it takes the last segment of the request's path. */
@Implements(RelyingPartyRegistrationResolver)
export class DefaultRelyingPartyRegistrationResolver implements RelyingPartyRegistrationResolver {
  readonly #repository: RelyingPartyRegistrationRepository;

  constructor(repository: Lambda<RelyingPartyRegistrationRepository, 'findByRegistrationId'>) {
    this.#repository = RelyingPartyRegistrationRepository.of(repository);
  }

  async resolve(request: HttpServletRequest, registrationId: string | null = null): Promise<RelyingPartyRegistration | null> {
    const id = registrationId ?? (request.getServletPath() + (request.getPathInfo() ?? '')).split('/').pop();
    const registration = id ? await this.#repository.findByRegistrationId(id) : null;
    return registration ? resolvePlaceholders(registration, request) : null;
  }
}
