import { Enum } from '../lang/Enum.js';

/** When a session's changes are written. */
export class FlushMode extends Enum {
  /** When it is saved, which is before the response is sent. */
  static readonly ON_SAVE = new FlushMode('ON_SAVE');
  /** Each change starts a write. The next save waits for it. */
  static readonly IMMEDIATE = new FlushMode('IMMEDIATE');
}
