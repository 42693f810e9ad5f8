import { Interface } from '../../../lang/internal/interfaces.js';

/** Makes keys or salts of one length. */
@Interface({ methods: ['getKeyLength', 'generateKey'], byShape: true })
export abstract class BytesKeyGenerator {
  /** In bytes. */
  abstract getKeyLength(): number;
  abstract generateKey(): Buffer;
}
