import { Interface } from '../../../lang/internal/interfaces.js';
import { AuthenticatedPrincipal } from '../../core/AuthenticatedPrincipal.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';

/** A user known by the attributes of a token. Extend it to inherit `getAttribute`. */
@Interface({ methods: ['getName', 'getAttributes', 'getAuthorities'] })
export abstract class OAuth2AuthenticatedPrincipal extends AuthenticatedPrincipal {
  abstract getAttributes(): ReadonlyMap<string, unknown>;
  abstract getAuthorities(): readonly GrantedAuthority[];

  getAttribute<A = unknown>(name: string): A | null {
    return (this.getAttributes().get(name) ?? null) as A | null;
  }
}
