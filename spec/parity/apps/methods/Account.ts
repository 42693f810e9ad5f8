import { AuthorityUtils, GrantedAuthority, Implements, UserDetails } from 'vernal';

/** Everyone's password is "pw". In Java this is in App.java; here that would make App and Controllers import each other. */
@Implements(UserDetails)
export class Account implements UserDetails {
  readonly #username: string;
  readonly #department: string;
  readonly #authorities: GrantedAuthority[];

  constructor(username: string, department: string, ...authorities: string[]) {
    this.#username = username;
    this.#department = department;
    this.#authorities = AuthorityUtils.createAuthorityList(...authorities);
  }

  getDepartment(): string {
    return this.#department;
  }

  getUsername(): string {
    return this.#username;
  }

  getPassword(): string {
    return '{noop}pw';
  }

  getAuthorities(): GrantedAuthority[] {
    return this.#authorities;
  }
}
