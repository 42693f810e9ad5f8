/** The property that makes every login change the session id and the CSRF token. */
export const RENEW_AT_LOGIN = 'vernal.security.renew-at-login';

/** A request attribute: a CsrfAuthenticationStrategy has dealt with the token. */
export const TOKEN_RENEWED = 'vernal.security.web.TOKEN_RENEWED';

/** A request attribute: the promise of a renewal that a slow repository or registry has yet to finish. */
export const RENEWING = 'vernal.security.web.RENEWING';
