import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { GrantedAuthoritiesContainer } from '../../../core/authority/GrantedAuthoritiesContainer.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { WebAuthenticationDetails } from '../WebAuthenticationDetails.js';

/** Details that also carry the authorities which the outside system granted. */
@Implements(GrantedAuthoritiesContainer)
export class PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails
  extends WebAuthenticationDetails
  implements GrantedAuthoritiesContainer
{
  readonly #authorities: readonly GrantedAuthority[];

  constructor(request: HttpServletRequest, authorities: Iterable<GrantedAuthority>) {
    super(request);
    this.#authorities = Object.freeze([...authorities]);
  }

  getGrantedAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  override toString(): string {
    return `${super.toString()}; [${this.#authorities.map((granted) => granted.getAuthority()).join(', ')}]`;
  }
}
