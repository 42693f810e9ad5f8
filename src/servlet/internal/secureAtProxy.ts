/** A request attribute. Set to true by a filter that trusts a proxy's word on TLS, it makes the session cookie Secure. */
export const SECURE_AT_PROXY = 'vernal.servlet.secureAtProxy';
