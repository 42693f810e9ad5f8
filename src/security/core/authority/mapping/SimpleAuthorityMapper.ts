import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { GrantedAuthority } from '../../GrantedAuthority.js';
import { AuthorityUtils } from '../AuthorityUtils.js';
import { GrantedAuthoritiesMapper } from './GrantedAuthoritiesMapper.js';

/** Gives each authority a prefix, `ROLE_` by default, and can change its case and add one that every user holds. */
@Implements(GrantedAuthoritiesMapper, InitializingBean)
export class SimpleAuthorityMapper implements GrantedAuthoritiesMapper, InitializingBean {
  #prefix = 'ROLE_';
  #convertToUpperCase = false;
  #convertToLowerCase = false;
  #defaultAuthority: string | null = null;

  afterPropertiesSet(): void {
    Assert.isTrue(
      !(this.#convertToUpperCase && this.#convertToLowerCase),
      'Set convertToUpperCase or convertToLowerCase, not both',
    );
  }

  mapAuthorities(authorities: Iterable<GrantedAuthority>): GrantedAuthority[] {
    const names = new Set([...AuthorityUtils.authorityListToSet(authorities)].map((name) => this.#map(name)));
    if (this.#defaultAuthority !== null) names.add(this.#defaultAuthority);
    return AuthorityUtils.createAuthorityList(names);
  }

  setPrefix(prefix: string): void {
    Assert.notNull(prefix, 'A prefix is required; pass "" for none');
    this.#prefix = prefix;
  }

  @Takes(Boolean)
  setConvertToUpperCase(convertToUpperCase: boolean): void {
    this.#convertToUpperCase = convertToUpperCase;
  }

  @Takes(Boolean)
  setConvertToLowerCase(convertToLowerCase: boolean): void {
    this.#convertToLowerCase = convertToLowerCase;
  }

  /** Added as it is given, without the prefix. */
  setDefaultAuthority(authority: string): void {
    Assert.hasText(authority, 'The default authority needs some text');
    this.#defaultAuthority = authority;
  }

  #map(name: string): string {
    if (this.#convertToUpperCase) name = name.toUpperCase();
    else if (this.#convertToLowerCase) name = name.toLowerCase();
    return name.startsWith(this.#prefix) ? name : this.#prefix + name;
  }
}
