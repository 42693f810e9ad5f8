import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { SimpleGrantedAuthority } from '../../../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { required } from '../../../../web/internal/required.js';
import { claimToTexts } from '../../../core/internal/claimValues.js';
import type { Jwt } from '../../../jwt/Jwt.js';

/** Makes an authority, prefixed `SCOPE_`, of each item in the claim `scope`, or else `scp`. */
@Implements(Converter)
export class JwtGrantedAuthoritiesConverter implements Converter<Jwt, GrantedAuthority[]> {
  #prefix = 'SCOPE_';
  #delimiter: RegExp | string = ' ';
  #claimName: string | null = null;

  convert(jwt: Jwt): GrantedAuthority[] {
    const claim = jwt.getClaim(this.#claimName ?? (jwt.hasClaim('scope') ? 'scope' : 'scp'));
    const names = this.#namesIn(claim).filter((name) => this.#prefix !== '' || StringUtils.hasText(name));
    return names.map((name) => new SimpleGrantedAuthority(this.#prefix + name));
  }

  /** It may be empty. */
  setAuthorityPrefix(authorityPrefix: string): void {
    this.#prefix = required(authorityPrefix, 'prefix');
  }

  /** The regular expression at which a claim of text is split. A space by default. */
  setAuthoritiesClaimDelimiter(delimiter: string | RegExp): void {
    this.#delimiter = new RegExp(required(delimiter, 'delimiter'));
  }

  setAuthoritiesClaimName(claimName: string): void {
    Assert.hasText(claimName, 'The claim that holds the authorities needs a name');
    this.#claimName = claimName;
  }

  #namesIn(claim: unknown): string[] {
    if (Array.isArray(claim) || claim instanceof Set) return claimToTexts(claim);
    if (typeof claim !== 'string' || !StringUtils.hasText(claim)) return [];
    // As in Java, only the empty items at the end are dropped.
    const names = claim.split(this.#delimiter);
    while (names.at(-1) === '') names.pop();
    return names;
  }
}
