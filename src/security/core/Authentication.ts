import type { Consumer } from '../../lang/Functions.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { Principal } from '../../lang/Principal.js';
import type { GrantedAuthority } from './GrantedAuthority.js';

/** A request to log in or, once a manager has accepted it, the user who is logged in. */
@Interface({ methods: ['getAuthorities', 'getCredentials', 'getPrincipal', 'isAuthenticated'], byShape: true })
export abstract class Authentication extends Principal {
  abstract getAuthorities(): readonly GrantedAuthority[];
  /** The proof of identity, such as a password. It is usually erased after login. */
  abstract getCredentials(): unknown;
  /** What else is known of the request, such as its address. */
  abstract getDetails(): unknown;
  /** The user: a name before login, and usually a UserDetails after it. */
  abstract getPrincipal(): unknown;
  abstract isAuthenticated(): boolean;
  /** False is always accepted; an implementation may refuse true. */
  abstract setAuthenticated(isAuthenticated: boolean): void;
  /** Starts a changed copy. Only a token that has this method can gather the authorities of several logins. */
  toBuilder?(): Authentication.Builder;
}

export namespace Authentication {
  /** Makes a changed copy of an Authentication. */
  export interface Builder {
    /** Hands the consumer an array to change. The copy is marked as authenticated. */
    authorities(consumer: Consumer<GrantedAuthority[]>): this;
    credentials?(credentials: unknown): this;
    details(details: unknown): this;
    principal(principal: unknown): this;
    authenticated(authenticated: boolean): this;
    build(): Authentication;
  }
}
