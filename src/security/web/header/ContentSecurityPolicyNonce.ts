import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';

/** This request's nonce, for the `nonce` attribute of inline scripts and styles. It is the request attribute `_csp`. */
@Interface({ methods: ['getNonce'] })
export abstract class ContentSecurityPolicyNonce {
  abstract getNonce(): string;

  /** Makes one from a function. */
  static of(implementation: Lambda<ContentSecurityPolicyNonce, 'getNonce'>): ContentSecurityPolicyNonce {
    return adapt(ContentSecurityPolicyNonce, 'getNonce', implementation);
  }
}
