import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../../core/Authentication.js';
import type { OAuth2AuthenticatedPrincipal } from '../../../core/OAuth2AuthenticatedPrincipal.js';

/** Makes the Authentication for an introspected token. */
@Interface({ methods: ['convert'] })
export abstract class OpaqueTokenAuthenticationConverter {
  abstract convert(introspectedToken: string, principal: OAuth2AuthenticatedPrincipal): Awaitable<Authentication>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OpaqueTokenAuthenticationConverter, 'convert'>): OpaqueTokenAuthenticationConverter {
    return adapt(OpaqueTokenAuthenticationConverter, 'convert', implementation);
  }
}
