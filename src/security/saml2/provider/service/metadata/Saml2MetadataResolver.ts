import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';

/** Writes the metadata that describes this application to identity providers. */
@Interface({ methods: ['resolve'] })
export abstract class Saml2MetadataResolver {
  abstract resolve(registrations: RelyingPartyRegistration | Iterable<RelyingPartyRegistration>): Awaitable<string>;

  /** Makes one from a function. */
  static of(implementation: Lambda<Saml2MetadataResolver, 'resolve'>): Saml2MetadataResolver {
    return adapt(Saml2MetadataResolver, 'resolve', implementation);
  }
}
