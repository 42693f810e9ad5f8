import { randomUUID } from 'node:crypto';
import { Takes } from '../../../lang/internal/Takes.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { ConfigurationProperties } from '../../context/properties/ConfigurationProperties.js';
import { SecurityFilterProperties } from './web/servlet/SecurityFilterProperties.js';

/** The settings under `spring.security`. */
@ConfigurationProperties('spring.security')
export class SecurityProperties {
  /** @deprecated Use `SecurityFilterProperties.BASIC_AUTH_ORDER`. */
  static readonly BASIC_AUTH_ORDER = SecurityFilterProperties.BASIC_AUTH_ORDER;
  /** @deprecated Use `SecurityFilterProperties.DEFAULT_FILTER_ORDER`. */
  static readonly DEFAULT_FILTER_ORDER = SecurityFilterProperties.DEFAULT_FILTER_ORDER;
  readonly #user = new SecurityProperties.User();
  readonly #filter = new SecurityProperties.Filter();

  /** @deprecated Inject SecurityFilterProperties. */
  getFilter(): SecurityProperties.Filter {
    return this.#filter;
  }

  /** The user of an application that declares none. */
  getUser(): SecurityProperties.User {
    return this.#user;
  }
}

export namespace SecurityProperties {
  /** @deprecated Use SecurityFilterProperties. */
  export class Filter extends SecurityFilterProperties {}

  /** By default `user`, with a random password and no roles. */
  export class User {
    #name = 'user';
    #password: string = randomUUID();
    #passwordGenerated = true;
    #roles: string[] = [];

    getName(): string {
      return this.#name;
    }

    setName(name: string): void {
      this.#name = name;
    }

    getPassword(): string {
      return this.#password;
    }

    /** An empty password leaves the generated one in place. */
    setPassword(password: string): void {
      if (!StringUtils.hasLength(password)) return;
      this.#password = password;
      this.#passwordGenerated = false;
    }

    getRoles(): string[] {
      return this.#roles;
    }

    @Takes([String])
    setRoles(roles: Iterable<string>): void {
      this.#roles = [...roles];
    }

    isPasswordGenerated(): boolean {
      return this.#passwordGenerated;
    }
  }
}
