import { Interface } from '../../../lang/internal/interfaces.js';

/** A key that a TokenService issued, with what it stands for. */
@Interface({ methods: ['getKey', 'getKeyCreationTime', 'getExtendedInformation'], byShape: true })
export abstract class Token {
  abstract getKey(): string;
  /** In milliseconds since 1970. */
  abstract getKeyCreationTime(): number;
  abstract getExtendedInformation(): string;
}
