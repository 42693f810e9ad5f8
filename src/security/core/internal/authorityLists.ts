import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { areEqual, flatten } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { SimpleGrantedAuthority } from '../authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../GrantedAuthority.js';

/** A checked copy. Plain strings are the usual mistake, so the error says how to convert them. */
export function copyAuthorities(authorities: Iterable<GrantedAuthority>): GrantedAuthority[] {
  if (typeof authorities !== 'object' || typeof authorities?.[Symbol.iterator] !== 'function') {
    throw new IllegalArgumentException(`Authorities must be an array or other iterable, but got ${describeType(authorities)}`);
  }
  const copy = [...authorities];
  for (const authority of copy) {
    if (typeof authority?.getAuthority === 'function') continue;
    throw new IllegalArgumentException(
      `Each authority must be a GrantedAuthority, but got ${describeType(authority)}. ` +
        'Make them from text with AuthorityUtils.createAuthorityList().',
    );
  }
  return copy;
}

/** The arguments of a method that takes authorities, their names, or a collection of either. */
export type AuthorityArguments = (GrantedAuthority | string | Iterable<GrantedAuthority | string>)[];

export function toAuthorities(given: Readonly<AuthorityArguments>): GrantedAuthority[] {
  const items = flatten<GrantedAuthority | string>(given);
  return copyAuthorities(items.map((item) => (typeof item === 'string' ? new SimpleGrantedAuthority(item) : item)));
}

/** Drops repeats, as a Java Set would. */
export function distinctAuthorities(authorities: Iterable<GrantedAuthority>): GrantedAuthority[] {
  const byText = new Map<string | null, GrantedAuthority[]>();
  return [...authorities].filter((authority) => {
    const alike = byText.get(authority.getAuthority()) ?? [];
    if (alike.some((other) => areEqual(other, authority))) return false;
    byText.set(authority.getAuthority(), [...alike, authority]);
    return true;
  });
}
