import { Interface } from '../../../../../lang/internal/interfaces.js';
import { AuthenticatedPrincipal } from '../../../../core/AuthenticatedPrincipal.js';

/** A user as an identity provider described them. Extend it, for the sake of its default methods. */
@Interface({ methods: ['getName', 'getAttributes'] })
export abstract class Saml2AuthenticatedPrincipal extends AuthenticatedPrincipal {
  getAttributes(): ReadonlyMap<string, readonly unknown[]> {
    return new Map();
  }

  getAttribute<A = string>(name: string): readonly A[] | null {
    return (this.getAttributes().get(name) as A[] | undefined) ?? null;
  }

  getFirstAttribute<A = string>(name: string): A | null {
    return this.getAttribute<A>(name)?.[0] ?? null;
  }

  getRelyingPartyRegistrationId(): string | null {
    return null;
  }

  getSessionIndexes(): readonly string[] {
    return [];
  }
}
