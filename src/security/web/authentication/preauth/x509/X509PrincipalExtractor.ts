import type { X509Certificate } from 'node:crypto';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';

/** Finds the user in a client certificate. */
@Interface({ methods: ['extractPrincipal'], byShape: true })
export abstract class X509PrincipalExtractor {
  abstract extractPrincipal(certificate: X509Certificate): unknown;

  /** Makes one from a function. */
  static of(implementation: Lambda<X509PrincipalExtractor, 'extractPrincipal'>): X509PrincipalExtractor {
    return adapt(X509PrincipalExtractor, 'extractPrincipal', implementation);
  }
}
