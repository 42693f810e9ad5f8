import { SecurityContextHolder } from '../../../../../security/core/context/SecurityContextHolder.js';
import type { ResultHandler } from '../../../../web/servlet/ResultHandler.js';
import { TestSecurityContextHolder } from '../../../context/TestSecurityContextHolder.js';

/** Puts the test's user into SecurityContextHolder. Rarely needed here, since a request never clears the test's context. */
export function exportTestSecurityContext(): ResultHandler {
  return { handle: () => SecurityContextHolder.setContext(TestSecurityContextHolder.getContext()) };
}

/** What can be done with a result; also exported by name. */
export class SecurityMockMvcResultHandlers {
  static readonly exportTestSecurityContext: typeof exportTestSecurityContext = exportTestSecurityContext;
}
