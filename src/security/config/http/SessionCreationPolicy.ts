import { Enum } from '../../../lang/Enum.js';

/** When a security chain makes and uses a session. The application may still make one of its own. */
export class SessionCreationPolicy extends Enum {
  /** Every request gets a session. */
  static readonly ALWAYS = new SessionCreationPolicy('ALWAYS');
  /** A login is saved only to a session that already exists. */
  static readonly NEVER = new SessionCreationPolicy('NEVER');
  /** A session is made when there is something to keep. The default. */
  static readonly IF_REQUIRED = new SessionCreationPolicy('IF_REQUIRED');
  /** The login is neither saved to a session nor read from one. */
  static readonly STATELESS = new SessionCreationPolicy('STATELESS');
}
