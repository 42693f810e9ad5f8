import type { KeyObject } from 'node:crypto';
import { Converter } from '../../context/core/convert/converter/Converter.js';
import type { InputStream } from '../../lang/io/InputStream.js';
import { MAX_KEY_BYTES, readRsaKey } from './internal/readRsaKey.js';

/** Reads RSA keys from PEM. A stream is read asynchronously, so `await` the result of `convert`. */
export abstract class RsaKeyConverters {
  /** For an unencrypted private key, in PKCS #8 or PKCS #1. */
  static pkcs8(): Converter<InputStream, Promise<KeyObject>> {
    return keyConverter('private');
  }

  /** For a public key or a certificate. */
  static x509(): Converter<InputStream, Promise<KeyObject>> {
    return keyConverter('public');
  }
}

function keyConverter(kind: 'public' | 'private'): Converter<InputStream, Promise<KeyObject>> {
  return Converter.of(async (source: InputStream) => {
    try {
      return readRsaKey(await source.readNBytes(MAX_KEY_BYTES + 1), kind, `The ${kind} key file`);
    } finally {
      source.close();
    }
  });
}
