import { anonymousToken, contextWith } from '../../internal/users.js';
import { type TestAnnotation, WithSecurityContext } from './WithSecurityContext.js';

/** Runs a test as the anonymous user. */
export const WithAnonymousUser: TestAnnotation<object> = WithSecurityContext({ factory: () => contextWith(anonymousToken()) });
