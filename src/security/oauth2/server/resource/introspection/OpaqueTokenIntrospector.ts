import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { OAuth2AuthenticatedPrincipal } from '../../../core/OAuth2AuthenticatedPrincipal.js';

/** Looks a token up. It throws BadOpaqueTokenException for a bad token, and OAuth2IntrospectionException if it cannot tell. */
@Interface({ methods: ['introspect'], byShape: true })
export abstract class OpaqueTokenIntrospector {
  abstract introspect(token: string): Awaitable<OAuth2AuthenticatedPrincipal>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OpaqueTokenIntrospector, 'introspect'>): OpaqueTokenIntrospector {
    return adapt(OpaqueTokenIntrospector, 'introspect', implementation);
  }
}
