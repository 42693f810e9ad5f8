import { Interface } from '../../../lang/internal/interfaces.js';
import type { SecurityContext } from './SecurityContext.js';

/** A context that is loaded only when it is asked for. */
@Interface({ methods: ['get', 'isGenerated'], byShape: true })
export abstract class DeferredSecurityContext {
  abstract get(): SecurityContext;
  /** Whether nothing was stored, so that `get()` gives a new, empty context. */
  abstract isGenerated(): boolean;
}
