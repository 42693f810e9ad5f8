import { parseBase64 } from '../../../../crypto/internal/bytes.js';
import { InvalidCookieException } from '../RememberMeExceptions.js';

// Spring's cookie format: fields in form encoding, joined by colons, in Base64 without its padding.

export function encodeFields(fields: readonly string[]): string {
  const encoded = fields.map((field) => new URLSearchParams([['', field]]).toString().slice(1));
  return Buffer.from(encoded.join(':')).toString('base64').replaceAll('=', '');
}

export function decodeFields(value: string): string[] {
  const text = parseBase64(value.padEnd(Math.ceil(value.length / 4) * 4, '='))?.toString();
  if (text === undefined) throw new InvalidCookieException('The remember-me cookie is not Base64');
  if (/%(?![0-9a-f]{2})/i.test(text)) throw new InvalidCookieException('The remember-me cookie has a broken %-escape');
  return text.split(':').map((field) => new URLSearchParams(`field=${field.replaceAll('&', '%26')}`).get('field') ?? '');
}
