import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import { describeRequest } from '../internal/describeRequest.js';

/** A request that a firewall has let through. */
export abstract class FirewalledRequest extends HttpServletRequestWrapper {
  /** Called as the request leaves the security filters: undoes whatever was changed only for their sake. */
  abstract reset(): void;

  override toString(): string {
    return `FirewalledRequest[${describeRequest(this)}]`;
  }
}
