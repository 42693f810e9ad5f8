import { type KeyObject, createPrivateKey, createPublicKey } from 'node:crypto';
import { decodeFile, lineAt } from '../../../context/internal/textFiles.js';
import { Assert } from '../../../lang/Assert.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { upperAscii } from '../../../lang/internal/ascii.js';

export const MAX_KEY_BYTES = 1024 * 1024;

const LABELS = { public: ['PUBLIC KEY', 'RSA PUBLIC KEY', 'CERTIFICATE'], private: ['PRIVATE KEY', 'RSA PRIVATE KEY'] };

/** The first key of the kind in a PEM file, however it is encoded, indented or wrapped. Errors show nothing of its content. */
export function readRsaKey(bytes: Buffer, kind: 'public' | 'private', name: string): KeyObject {
  Assert.isTrue(bytes.length <= MAX_KEY_BYTES, `${name} is larger than the limit of ${MAX_KEY_BYTES} bytes`);
  const text = decodeFile(bytes, name, { fallback: 'ISO-8859-1' });
  const labelOf = (marker: RegExpMatchArray): string => upperAscii(marker[1] ?? '').replace(/\s+/g, ' ');
  const begin = [...text.matchAll(/-----BEGIN\s([A-Z\s]{1,40})-----/gi)].find((marker) => LABELS[kind].includes(labelOf(marker)));
  if (!begin) {
    const remedy = kind === 'public' ? 'openssl pkey -pubout' : 'openssl pkcs8 -topk8 -nocrypt';
    throw new IllegalArgumentException(
      `${name}, line 1: there is no "-----BEGIN ${LABELS[kind][0]}-----" from here on. Write the key with "${remedy}".`,
    );
  }
  const refuse = (cause: string): never => {
    throw new IllegalArgumentException(`${name}, line ${lineAt(text, begin.index)}: the key that starts here ${cause}`);
  };
  const rest = text.slice(begin.index + begin[0].length);
  const end = rest.search(/-----END\s/i);
  if (end < 0) refuse('has no END line. The file is cut short.');
  const body = rest.slice(0, end).replace(/\s+/g, '');
  if (body.includes('ENCRYPTED')) refuse('is encrypted. Decrypt it with "openssl pkcs8 -topk8 -nocrypt".');
  const key = parsePem(labelOf(begin), body, kind) ?? refuse('is damaged. Export it again.');
  return key.asymmetricKeyType === 'rsa' ? key : refuse(`is of type ${key.asymmetricKeyType}, not RSA.`);
}

function parsePem(label: string, body: string, kind: 'public' | 'private'): KeyObject | null {
  if (!/^[A-Za-z0-9+/]+={0,2}$/.test(body)) return null;
  const pem = `-----BEGIN ${label}-----\n${body.replace(/.{64}(?=.)/g, '$&\n')}\n-----END ${label}-----\n`;
  try {
    return kind === 'public' ? createPublicKey(pem) : createPrivateKey(pem);
  } catch {
    return null;
  }
}
