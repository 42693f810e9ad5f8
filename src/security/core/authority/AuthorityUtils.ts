import { Assert } from '../../../lang/Assert.js';
import { flatten } from '../../../lang/internal/collections.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import type { GrantedAuthority } from '../GrantedAuthority.js';
import { SimpleGrantedAuthority } from './SimpleGrantedAuthority.js';

/** Converts between authorities and their text. */
export abstract class AuthorityUtils {
  static readonly NO_AUTHORITIES: readonly GrantedAuthority[] = Object.freeze([]);

  /** Trims each item, and skips empty ones. */
  static commaSeparatedStringToAuthorityList(authorityString: string | null): GrantedAuthority[] {
    return AuthorityUtils.createAuthorityList(StringUtils.tokenizeToStringArray(authorityString, ','));
  }

  /** Leaves out authorities that have no text. */
  static authorityListToSet(authorities: Iterable<GrantedAuthority>): Set<string> {
    Assert.notNull(authorities, 'Authorities are required');
    const names = new Set<string>();
    for (const authority of authorities) {
      const name = authority.getAuthority();
      if (name != null) names.add(name);
    }
    return names;
  }

  static createAuthorityList(...authorities: (string | Iterable<string>)[]): GrantedAuthority[] {
    return flatten<string>(authorities).map((authority) => new SimpleGrantedAuthority(authority));
  }
}
