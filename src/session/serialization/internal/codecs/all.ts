import type { Codec } from '../codec.js';
import { exceptionCodecs } from './exceptions.js';
import { oauth2ClientCodecs } from './oauth2Client.js';
import { securityCodecs } from './security.js';
import { valueCodecs } from './values.js';
import { webCodecs } from './web.js';
import { oneTimeTokenCodecs } from './ott.js';
import { saml2Codecs } from './saml2.js';

/** The classes that every SessionSerializer knows. A feature that puts its own into a session adds a line. */
export function builtInCodecs(): Codec[] {
  return [
    valueCodecs(), // JavaScript's own
    exceptionCodecs(),
    securityCodecs(),
    webCodecs(),
    oauth2ClientCodecs(),
    oneTimeTokenCodecs(),
    saml2Codecs(),
  ].flat();
}
