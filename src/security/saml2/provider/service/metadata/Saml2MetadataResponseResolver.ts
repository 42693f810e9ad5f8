import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { Saml2MetadataResponse } from './Saml2MetadataResponse.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** Gives the metadata that a request asks for. */
@Interface({ methods: ['resolve'] })
export abstract class Saml2MetadataResponseResolver {
  /** Null if it asks for none; a Saml2Exception if for an unknown registration. This is called for every request. */
  abstract resolve(request: HttpServletRequest): Awaitable<Saml2MetadataResponse | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<Saml2MetadataResponseResolver, 'resolve'>): Saml2MetadataResponseResolver {
    return adapt(Saml2MetadataResponseResolver, 'resolve', implementation);
  }
}
