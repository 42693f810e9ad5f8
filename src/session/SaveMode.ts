import { Enum } from '../lang/Enum.js';

/** Which attributes a save writes. The more it writes, the more a request can overwrite a parallel one's changes. */
export class SaveMode extends Enum {
  /** Those that were set. */
  static readonly ON_SET_ATTRIBUTE = new SaveMode('ON_SET_ATTRIBUTE');
  /** Also those that were read. */
  static readonly ON_GET_ATTRIBUTE = new SaveMode('ON_GET_ATTRIBUTE');
  /** All. */
  static readonly ALWAYS = new SaveMode('ALWAYS');
}
