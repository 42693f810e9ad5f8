import { randomBytes } from 'node:crypto';

/** 32 random bytes, with Base64's padding as in Spring. */
export const newState = (): string => `${randomBytes(32).toString('base64url')}=`;

/** A nonce or code verifier: the longest that RFC 7636 allows. It stays in the session, and its hash goes to the provider. */
export const newProof = (): string => randomBytes(96).toString('base64url');
