import type { Class } from '../../../../lang/Class.js';
import { IllegalArgumentException, IllegalStateException, RuntimeException } from '../../../../lang/Exceptions.js';
import { AccessDeniedException } from '../../../../security/access/AccessDeniedException.js';
import {
  AccountExpiredException,
  AccountStatusException,
  AuthenticationCredentialsNotFoundException,
  AuthenticationServiceException,
  BadCredentialsException,
  CredentialsExpiredException,
  DisabledException,
  InsufficientAuthenticationException,
  InternalAuthenticationServiceException,
  LockedException,
  ProviderNotFoundException,
} from '../../../../security/authentication/AuthenticationExceptions.js';
import { CompromisedPasswordException } from '../../../../security/authentication/password/CompromisedPasswordException.js';
import { AuthenticationException } from '../../../../security/core/AuthenticationException.js';
import { UsernameNotFoundException } from '../../../../security/core/userdetails/UsernameNotFoundException.js';
import { PreAuthenticatedCredentialsNotFoundException } from '../../../../security/web/authentication/preauth/PreAuthenticatedCredentialsNotFoundException.js';
import {
  CookieTheftException,
  InvalidCookieException,
  RememberMeAuthenticationException,
} from '../../../../security/web/authentication/rememberme/RememberMeExceptions.js';
import { SessionAuthenticationException } from '../../../../security/web/authentication/session/SessionAuthenticationException.js';
import { NonceExpiredException } from '../../../../security/web/authentication/www/NonceExpiredException.js';
import { type Codec, codec } from '../codec.js';

/** A cause may be any library's error, so only its message is kept. The stack, and the login that was tried, are not stored. */
export function exceptionState(failure: Error): { message: string; cause: string | null } {
  return { message: failure.message, cause: failure.cause instanceof Error ? failure.cause.message : null };
}

export function causeFrom({ cause }: { cause: string | null }): Error | undefined {
  return cause === null ? undefined : new RuntimeException(cause);
}

/** For an exception whose constructor takes a message and a cause. */
export function exceptionCodec(type: Class<Error>, name: string | null): Codec {
  return codec(type, name, exceptionState, (state, make) => make(state.message, causeFrom(state)));
}

export function exceptionCodecs(): Codec[] {
  const simple = {
    RuntimeException,
    IllegalArgumentException,
    IllegalStateException,
    AccessDeniedException,
    AccountExpiredException,
    AuthenticationCredentialsNotFoundException,
    AuthenticationServiceException,
    BadCredentialsException,
    CompromisedPasswordException,
    CookieTheftException,
    CredentialsExpiredException,
    DisabledException,
    InsufficientAuthenticationException,
    InternalAuthenticationServiceException,
    InvalidCookieException,
    LockedException,
    NonceExpiredException,
    PreAuthenticatedCredentialsNotFoundException,
    ProviderNotFoundException,
    RememberMeAuthenticationException,
    SessionAuthenticationException,
  };
  return [
    ...Object.entries(simple).map(([name, type]) => exceptionCodec(type, name)),
    exceptionCodec(AuthenticationException, null),
    exceptionCodec(AccountStatusException, null),
    codec(
      UsernameNotFoundException,
      'UsernameNotFoundException',
      (failure) => ({ ...exceptionState(failure), username: failure.getName() }),
      (state, make) =>
        state.username === null
          ? make(state.message, causeFrom(state))
          : Object.assign(UsernameNotFoundException.fromUsername(state.username, causeFrom(state)), { message: state.message }),
    ),
  ];
}
