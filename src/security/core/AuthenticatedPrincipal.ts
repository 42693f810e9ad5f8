import { Interface } from '../../lang/internal/interfaces.js';

/** A principal that knows its own name. */
@Interface({ methods: ['getName'] })
export abstract class AuthenticatedPrincipal {
  abstract getName(): string;
}
