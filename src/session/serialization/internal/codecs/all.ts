import type { Codec } from '../codec.js';
import { exceptionCodecs } from './exceptions.js';
import { securityCodecs } from './security.js';
import { valueCodecs } from './values.js';
import { webCodecs } from './web.js';

/** The classes that every SessionSerializer knows. A feature that puts its own into a session adds a line. */
export function builtInCodecs(): Codec[] {
  return [
    valueCodecs(), // JavaScript's own
    exceptionCodecs(),
    securityCodecs(),
    webCodecs(),
  ].flat();
}
