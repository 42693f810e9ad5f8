import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** Finds the registration that a request is for, with its placeholders filled in. */
@Interface({ methods: ['resolve'] })
export abstract class RelyingPartyRegistrationResolver {
  abstract resolve(
    request: HttpServletRequest,
    relyingPartyRegistrationId: string | null,
  ): Awaitable<RelyingPartyRegistration | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<RelyingPartyRegistrationResolver, 'resolve'>): RelyingPartyRegistrationResolver {
    return adapt(RelyingPartyRegistrationResolver, 'resolve', implementation);
  }
}
