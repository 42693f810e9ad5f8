import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../../lang/internal/interfaces.js';
import type { AbstractSaml2AuthenticationRequest } from '../../authentication/AbstractSaml2AuthenticationRequest.js';
import { REQUEST_PATH } from '../internal/paths.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** Makes the AuthnRequest that a request asks for. */
@Interface({ methods: ['resolve'] })
export abstract class Saml2AuthenticationRequestResolver {
  static readonly DEFAULT_AUTHENTICATION_REQUEST_URI: string = REQUEST_PATH;

  /** Null if it asks for none. This is called for every request. */
  abstract resolve(request: HttpServletRequest): Awaitable<AbstractSaml2AuthenticationRequest | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<Saml2AuthenticationRequestResolver, 'resolve'>): Saml2AuthenticationRequestResolver {
    return adapt(Saml2AuthenticationRequestResolver, 'resolve', implementation);
  }
}
