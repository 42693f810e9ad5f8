import { SaltedDigestEncoder } from './internal/SaltedDigestEncoder.js';

/** Salted MD4. Far too fast to be safe: use it only to read old passwords. */
export class Md4PasswordEncoder extends SaltedDigestEncoder {
  constructor() {
    // OpenSSL 3 has no MD4 unless its legacy provider is switched on.
    super(async (input) => Buffer.from(await (await import('hash-wasm')).md4(input), 'hex'));
  }
}
