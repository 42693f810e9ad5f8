import { Interface } from '../../../lang/internal/interfaces.js';
import type { CsrfToken } from './CsrfToken.js';

/** A token that is loaded, or made and saved, only when it is first wanted. */
@Interface({ methods: ['get', 'isGenerated'] })
export abstract class DeferredCsrfToken {
  abstract get(): CsrfToken;
  /** Whether the repository had none, so that this one is new. */
  abstract isGenerated(): boolean;
}
