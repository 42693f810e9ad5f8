import { Interface } from '../../../lang/internal/interfaces.js';

/** An algorithm of RFC 7518. */
@Interface({ methods: ['getName'] })
export abstract class JwaAlgorithm {
  abstract getName(): string;
}
