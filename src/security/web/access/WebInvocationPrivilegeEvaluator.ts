import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';

/** Tells whether a user could make a request, without making it: to hide a link, say. */
@Interface({ methods: ['isAllowed'] })
export abstract class WebInvocationPrivilegeEvaluator {
  /** The URI leaves out the context path. Without a method, rules that name one do not apply. */
  abstract isAllowed(uri: string, authentication: Authentication | null): Promise<boolean>;
  abstract isAllowed(
    contextPath: string | null,
    uri: string,
    method: string | null,
    authentication: Authentication | null,
  ): Promise<boolean>;
}
