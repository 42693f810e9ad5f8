import { createHash } from 'node:crypto';
import type { MessageSourceAccessor } from '../../../../../context/support/MessageSourceAccessor.js';
import { lowerAscii } from '../../../../../lang/internal/ascii.js';
import { BadCredentialsException } from '../../../../authentication/AuthenticationExceptions.js';
import { parseBase64, sameSecret } from '../../../../crypto/internal/bytes.js';

/** RFC 2617's hash of some fields. */
export const digestOf = (...fields: (string | number)[]): string => createHash('md5').update(fields.join(':')).digest('hex');

/** A nonce that carries its own expiry, in the form that Spring uses. */
export const nonceFor = (expiry: number, key: string): string =>
  Buffer.from(`${expiry}:${digestOf(expiry, key)}`).toString('base64');

/** The fields of a header, split at commas outside quotes. */
function parseFields(text: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const [entry] of text.matchAll(/(?:"(?:\\.|[^"\\])*"?|[^,"])+/g)) {
    const equals = entry.indexOf('=');
    const value = entry.slice(equals + 1).trim();
    const plain = value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1).replace(/\\(["\\])/g, '$1') : value;
    if (equals > 0) fields.set(lowerAscii(entry.slice(0, equals).trim()), plain);
  }
  return fields;
}

/** A client's answer to a challenge. Making one checks all but the password and the age of the nonce. */
export class DigestAnswer {
  readonly username: string;
  readonly expiry: number;
  readonly #fields: Map<string, string>;
  readonly #realm: string;

  constructor(text: string, realm: string, key: string, messages: MessageSourceAccessor) {
    const fields = parseFields(text);
    const refuse = (code: string, message: string): never => {
      throw new BadCredentialsException(messages.getMessage(`DigestAuthenticationFilter.${code}`, [], message));
    };
    const lacks = (...names: string[]): boolean => names.some((name) => !fields.has(name));
    if (lacks('username', 'realm', 'nonce', 'uri', 'response'))
      refuse('missingMandatory', 'A Digest header needs username, realm, nonce, uri and response');
    if (fields.has('qop') && (fields.get('qop') !== 'auth' || lacks('nc', 'cnonce')))
      refuse('missingAuth', 'The only qop offered is auth, and it needs nc and cnonce');
    if (fields.get('realm') !== realm) refuse('incorrectRealm', 'The Digest header is for another realm');
    const nonce = parseBase64(fields.get('nonce') as string) ?? refuse('nonceEncoding', 'The nonce is not base64');
    const [expiry = '', signature = '', ...rest] = nonce.toString().split(':');
    if (signature === '' || rest.length > 0) refuse('nonceNotTwoTokens', 'The nonce does not have two parts');
    if (!/^-?\d{1,16}$/.test(expiry)) refuse('nonceNotNumeric', 'The nonce does not start with a time');
    if (!sameSecret(signature, digestOf(expiry, key))) refuse('nonceCompromised', 'The nonce was not issued by this server');
    this.username = fields.get('username') as string;
    this.expiry = Number(expiry);
    this.#fields = fields;
    this.#realm = realm;
  }

  /** `hashed` says that the password is the digest of name, realm and password already. */
  proves(password: string | null, hashed: boolean, method: string): boolean {
    const field = (name: string): string => this.#fields.get(name) as string;
    const secret = hashed ? String(password) : digestOf(this.username, this.#realm, String(password));
    const protection = this.#fields.has('qop') ? ['nc', 'cnonce', 'qop'].map(field) : [];
    const expected = digestOf(secret, field('nonce'), ...protection, digestOf(method, field('uri')));
    return sameSecret(expected, field('response')) && password != null;
  }
}
