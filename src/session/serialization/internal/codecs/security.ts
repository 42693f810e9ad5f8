import { AbstractAuthenticationToken } from '../../../../security/authentication/AbstractAuthenticationToken.js';
import { AnonymousAuthenticationToken } from '../../../../security/authentication/AnonymousAuthenticationToken.js';
import { RememberMeAuthenticationToken } from '../../../../security/authentication/RememberMeAuthenticationToken.js';
import { TestingAuthenticationToken } from '../../../../security/authentication/TestingAuthenticationToken.js';
import { UsernamePasswordAuthenticationToken } from '../../../../security/authentication/UsernamePasswordAuthenticationToken.js';
import { RequiredFactor } from '../../../../security/authorization/RequiredFactor.js';
import { RequiredFactorError } from '../../../../security/authorization/RequiredFactorError.js';
import { FactorGrantedAuthority } from '../../../../security/core/authority/FactorGrantedAuthority.js';
import { SimpleGrantedAuthority } from '../../../../security/core/authority/SimpleGrantedAuthority.js';
import { SecurityContextImpl } from '../../../../security/core/context/SecurityContextImpl.js';
import type { GrantedAuthority } from '../../../../security/core/GrantedAuthority.js';
import { User } from '../../../../security/core/userdetails/User.js';
import { PreAuthenticatedAuthenticationToken } from '../../../../security/web/authentication/preauth/PreAuthenticatedAuthenticationToken.js';
import { SwitchUserGrantedAuthority } from '../../../../security/web/authentication/switchuser/SwitchUserGrantedAuthority.js';
import type { Class } from '../../../../lang/Class.js';
import { type Codec, codec } from '../codec.js';

interface TokenState {
  readonly authorities: readonly GrantedAuthority[];
  readonly details: unknown;
  readonly authenticated: boolean;
}

/** What every token has. Spread it into a token's state, and pass the revived token through `restoreToken`. */
export function tokenState(token: AbstractAuthenticationToken): TokenState {
  return { authorities: token.getAuthorities(), details: token.getDetails(), authenticated: token.isAuthenticated() };
}

export function restoreToken<T extends AbstractAuthenticationToken>(token: T, state: TokenState): T {
  AbstractAuthenticationToken.prototype.setDetails.call(token, state.details);
  AbstractAuthenticationToken.prototype.setAuthenticated.call(token, state.authenticated);
  return token;
}

function credentialsToken(type: Class<AbstractAuthenticationToken>, name: string): Codec {
  return codec(
    type,
    name,
    (token) => ({ ...tokenState(token), principal: token.getPrincipal(), credentials: token.getCredentials() }),
    (state, make) => restoreToken(make(state.principal, state.credentials, state.authorities), state),
  );
}

/** These tokens keep only the hash of their key. Its digits in base 31 are a key with that same hash. */
function keyWithHash(hash: number): string {
  return String.fromCharCode(...Array.from((hash >>> 0).toString(31), (digit) => parseInt(digit, 31)));
}

function keyedToken(type: Class<AnonymousAuthenticationToken | RememberMeAuthenticationToken>, name: string): Codec {
  return codec(
    type,
    name,
    (token) => ({ ...tokenState(token), principal: token.getPrincipal(), keyHash: token.getKeyHash() }),
    (state, make) => restoreToken(make(keyWithHash(state.keyHash), state.principal, state.authorities), state),
  );
}

export function securityCodecs(): Codec[] {
  return [
    codec(
      SecurityContextImpl,
      'SecurityContextImpl',
      (context) => ({ authentication: context.getAuthentication() }),
      (state, make) => make(state.authentication),
    ),
    codec(AbstractAuthenticationToken, null, tokenState, (state, make) => restoreToken(make(state.authorities), state)),
    credentialsToken(UsernamePasswordAuthenticationToken, 'UsernamePasswordAuthenticationToken'),
    credentialsToken(PreAuthenticatedAuthenticationToken, 'PreAuthenticatedAuthenticationToken'),
    credentialsToken(TestingAuthenticationToken, 'TestingAuthenticationToken'),
    keyedToken(AnonymousAuthenticationToken, 'AnonymousAuthenticationToken'),
    keyedToken(RememberMeAuthenticationToken, 'RememberMeAuthenticationToken'),
    codec(
      User,
      'User',
      (user) => ({
        username: user.getUsername(),
        password: user.getPassword(),
        enabled: user.isEnabled(),
        accountNonExpired: user.isAccountNonExpired(),
        credentialsNonExpired: user.isCredentialsNonExpired(),
        accountNonLocked: user.isAccountNonLocked(),
        authorities: user.getAuthorities(),
      }),
      (user, make) =>
        make(
          user.username,
          user.password,
          user.enabled,
          user.accountNonExpired,
          user.credentialsNonExpired,
          user.accountNonLocked,
          user.authorities,
        ),
    ),
    codec(
      SimpleGrantedAuthority,
      'SimpleGrantedAuthority',
      (granted) => granted.getAuthority(),
      (text, make) => make(text),
    ),
    codec(
      FactorGrantedAuthority,
      'FactorGrantedAuthority',
      (factor) => ({ authority: factor.getAuthority(), issuedAt: factor.getIssuedAt().getTime() }),
      (state) => FactorGrantedAuthority.withAuthority(state.authority).issuedAt(new Date(state.issuedAt)).build(),
    ),
    codec(
      SwitchUserGrantedAuthority,
      'SwitchUserGrantedAuthority',
      (granted) => ({ role: granted.getAuthority(), source: granted.getSource() }),
      (state, make) => make(state.role, state.source),
    ),
    codec(
      RequiredFactor,
      'RequiredFactor',
      (factor) => ({ authority: factor.getAuthority(), validDuration: factor.getValidDuration() }),
      (state) => RequiredFactor.withAuthority(state.authority).validDuration(state.validDuration).build(),
    ),
    codec(
      RequiredFactorError,
      'RequiredFactorError',
      (error) => ({ factor: error.getRequiredFactor(), expired: error.isExpired() }),
      ({ factor, expired }) => (expired ? RequiredFactorError.createExpired(factor) : RequiredFactorError.createMissing(factor)),
    ),
  ];
}
