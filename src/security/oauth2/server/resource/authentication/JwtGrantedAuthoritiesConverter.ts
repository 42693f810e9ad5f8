import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { BoundedMemo } from '../../../../../web/internal/BoundedMemo.js';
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
  /** `split` gives what the delimiter's groups captured after each item. */
  #piecesPerItem = 1;
  #claimName: string | null = null;
  // An issuer's tokens share a few scopes, and authorities cannot change, so each text is split once.
  #known = this.#newMemo();

  convert(jwt: Jwt): GrantedAuthority[] {
    const claim = jwt.getClaim(this.#claimName ?? (jwt.hasClaim('scope') ? 'scope' : 'scp'));
    if (typeof claim === 'string') return this.#known.get(claim).slice();
    return Array.isArray(claim) || claim instanceof Set ? this.#authoritiesOf(claimToTexts(claim)) : [];
  }

  /** It may be empty. */
  setAuthorityPrefix(authorityPrefix: string): void {
    this.#prefix = required(authorityPrefix, 'prefix');
    this.#known = this.#newMemo();
  }

  /** The regular expression at which a claim of text is split. A space by default. */
  setAuthoritiesClaimDelimiter(delimiter: string | RegExp): void {
    this.#delimiter = new RegExp(required(delimiter, 'delimiter'));
    this.#piecesPerItem = new RegExp(`${this.#delimiter.source}|`, this.#delimiter.flags).exec('')?.length ?? 1;
    this.#known = this.#newMemo();
  }

  setAuthoritiesClaimName(claimName: string): void {
    Assert.hasText(claimName, 'The claim that holds the authorities needs a name');
    this.#claimName = claimName;
  }

  #newMemo(): BoundedMemo<GrantedAuthority[]> {
    return new BoundedMemo((claim) => this.#authoritiesOf(this.#namesIn(claim)));
  }

  #authoritiesOf(names: string[]): GrantedAuthority[] {
    return names
      .filter((name) => this.#prefix !== '' || StringUtils.hasText(name))
      .map((name) => new SimpleGrantedAuthority(this.#prefix + name));
  }

  #namesIn(claim: string): string[] {
    if (!StringUtils.hasText(claim)) return [];
    // As in Java, only the empty items at the end are dropped.
    const names = claim.split(this.#delimiter).filter((_piece, index) => index % this.#piecesPerItem === 0);
    while (names.at(-1) === '') names.pop();
    return names;
  }
}
