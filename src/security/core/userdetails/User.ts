import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { Implements } from '../../../lang/Implements.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { bcryptBlocking } from '../../crypto/bcrypt/internal/bcryptHash.js';
import { CredentialsContainer } from '../CredentialsContainer.js';
import type { GrantedAuthority } from '../GrantedAuthority.js';
import { copyAuthorities, toAuthorities } from '../internal/authorityLists.js';
import { textOfValue } from '../internal/principals.js';
import { accountFlag } from './internal/accountFlag.js';
import { UserDetails } from './UserDetails.js';

/** The usual UserDetails. Its authorities are sorted, and two users are equal if their names are. */
@Implements(UserDetails, CredentialsContainer)
export class User implements UserDetails, CredentialsContainer {
  readonly #username: string;
  readonly #authorities: readonly GrantedAuthority[];
  readonly #enabled: boolean;
  readonly #accountNonExpired: boolean;
  readonly #credentialsNonExpired: boolean;
  readonly #accountNonLocked: boolean;
  #password: string | null;

  constructor(username: string, password: string | null, authorities: Iterable<GrantedAuthority>);
  constructor(
    username: string,
    password: string | null,
    enabled: boolean,
    accountNonExpired: boolean,
    credentialsNonExpired: boolean,
    accountNonLocked: boolean,
    authorities: Iterable<GrantedAuthority>,
  );
  constructor(username: string, password: string | null, ...rest: unknown[]) {
    Assert.hasLength(username, 'A user needs a username');
    const flags = rest.length > 1 ? rest.slice(0, 4) : [true, true, true, true];
    Assert.isTrue(
      flags.every((flag) => typeof flag === 'boolean'),
      "A user's enabled, accountNonExpired, credentialsNonExpired and accountNonLocked must each be true or false",
    );
    this.#username = username;
    this.#password = requirePassword(password);
    this.#enabled = flags[0] === true;
    this.#accountNonExpired = flags[1] === true;
    this.#credentialsNonExpired = flags[2] === true;
    this.#accountNonLocked = flags[3] === true;
    this.#authorities = sorted(copyAuthorities(rest.at(-1) as Iterable<GrantedAuthority>));
  }

  static withUsername(username: string): User.UserBuilder {
    return User.builder().username(username);
  }

  static builder(): User.UserBuilder {
    return new User.UserBuilder();
  }

  /** A builder that hashes the password with bcrypt, blocking while it does. For samples: the password is in the source. */
  static withDefaultPasswordEncoder(): User.UserBuilder {
    LogFactory.getLog(User).warn('User.withDefaultPasswordEncoder() is for samples. In production, store the hash instead.');
    return User.builder().passwordEncoder((password) => `{bcrypt}${bcryptBlocking(password)}`);
  }

  static withUserDetails(user: UserDetails): User.UserBuilder {
    return User.withUsername(user.getUsername())
      .password(user.getPassword())
      .authorities(user.getAuthorities())
      .accountExpired(!accountFlag(user, 'isAccountNonExpired'))
      .accountLocked(!accountFlag(user, 'isAccountNonLocked'))
      .credentialsExpired(!accountFlag(user, 'isCredentialsNonExpired'))
      .disabled(!accountFlag(user, 'isEnabled'));
  }

  getAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  getPassword(): string | null {
    return this.#password;
  }

  getUsername(): string {
    return this.#username;
  }

  isEnabled(): boolean {
    return this.#enabled;
  }

  isAccountNonExpired(): boolean {
    return this.#accountNonExpired;
  }

  isAccountNonLocked(): boolean {
    return this.#accountNonLocked;
  }

  isCredentialsNonExpired(): boolean {
    return this.#credentialsNonExpired;
  }

  eraseCredentials(): void {
    this.#password = null;
  }

  equals(other: unknown): boolean {
    return other instanceof User && this.#username === other.getUsername();
  }

  toString(): string {
    return (
      `${this.constructor.name} [Username=${this.#username}, Password=[PROTECTED], Enabled=${this.#enabled}, ` +
      `AccountNonExpired=${this.#accountNonExpired}, CredentialsNonExpired=${this.#credentialsNonExpired}, ` +
      `AccountNonLocked=${this.#accountNonLocked}, Granted Authorities=[${this.#authorities.map(textOfValue).join(', ')}]]`
    );
  }
}

function requirePassword(password: Awaitable<string | null>): string | null {
  if (password == null || typeof password === 'string') return password ?? null;
  if (isPromise(password)) password.then(undefined, () => undefined);
  throw new IllegalArgumentException(
    `A user's password must be a string, but got ${describeType(password)}. To hash one, write password(await encoder.encode(raw)).`,
  );
}

/** One for each text, in order; those with no text come last. */
function sorted(authorities: readonly GrantedAuthority[]): readonly GrantedAuthority[] {
  const byText = new Map<string, GrantedAuthority>();
  const textless: GrantedAuthority[] = [];
  for (const authority of authorities) {
    const text = authority.getAuthority();
    if (text == null) textless.push(authority);
    else if (!byText.has(text)) byText.set(text, authority);
  }
  return Object.freeze([...[...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, authority]) => authority), ...textless]);
}

export namespace User {
  /** Builds a User. `roles` and `authorities` each replace what either set before. */
  export class UserBuilder {
    #username: string | null = null;
    #password: string | null = null;
    #encode = (password: string): string => password;
    #authorities: GrantedAuthority[] = [];
    #accountExpired = false;
    #accountLocked = false;
    #credentialsExpired = false;
    #disabled = false;

    username(username: string): this {
      Assert.notNull(username, 'A user needs a username');
      this.#username = username;
      return this;
    }

    /** The password as it is stored, such as `{bcrypt}$2a$10$…`. */
    password(password: string | null): this {
      this.#password = requirePassword(password);
      return this;
    }

    /** Applied to the password by `build()`. It must answer at once, which a PasswordEncoder does not. */
    passwordEncoder(encoder: (password: string) => string): this {
      Assert.isTrue(typeof encoder === 'function', 'passwordEncoder() takes a function from the raw password to the stored one');
      this.#encode = encoder;
      return this;
    }

    /** Adds `ROLE_` to each name. */
    roles(...roles: (string | Iterable<string>)[]): this {
      const names = flatten<string>(roles);
      for (const role of names) {
        Assert.isTrue(typeof role === 'string', 'Each role must be a string');
        Assert.isTrue(!role.startsWith('ROLE_'), `roles() adds ROLE_ itself. Drop it from "${role}", or use authorities().`);
      }
      return this.authorities(names.map((role) => `ROLE_${role}`));
    }

    authorities(...authorities: (GrantedAuthority | string | Iterable<GrantedAuthority | string>)[]): this {
      this.#authorities = toAuthorities(authorities);
      return this;
    }

    accountExpired(accountExpired: boolean): this {
      this.#accountExpired = accountExpired;
      return this;
    }

    accountLocked(accountLocked: boolean): this {
      this.#accountLocked = accountLocked;
      return this;
    }

    credentialsExpired(credentialsExpired: boolean): this {
      this.#credentialsExpired = credentialsExpired;
      return this;
    }

    disabled(disabled: boolean): this {
      this.#disabled = disabled;
      return this;
    }

    build(): User {
      Assert.notNull(this.#username, 'A user needs a username: call username() before build()');
      return new User(
        this.#username,
        this.#password === null ? null : this.#encode(this.#password),
        !this.#disabled,
        !this.#accountExpired,
        !this.#credentialsExpired,
        !this.#accountLocked,
        this.#authorities,
      );
    }
  }
}
