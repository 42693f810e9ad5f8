import { decodeEscapes, percentEncode, UNSAFE } from './internal/uris.js';

/** Percent-encoding, by the rules for each part of a URI. The charset is UTF-8 by default. */
export abstract class UriUtils {
  /** Leaves only letters, digits and `-._~`, so the result is safe in any part. */
  static encode(text: string, charset = 'UTF-8'): string {
    return percentEncode(text, UNSAFE.anywhere, charset);
  }

  static encodePath(path: string, charset = 'UTF-8'): string {
    return percentEncode(path, UNSAFE.path, charset);
  }

  static encodePathSegment(segment: string, charset = 'UTF-8'): string {
    return percentEncode(segment, UNSAFE.pathSegment, charset);
  }

  static encodeQuery(query: string, charset = 'UTF-8'): string {
    return percentEncode(query, UNSAFE.query, charset);
  }

  /** For a name or a value. A plus sign stays as it is. */
  static encodeQueryParam(text: string, charset = 'UTF-8'): string {
    return percentEncode(text, UNSAFE.queryParam, charset);
  }

  static encodeFragment(fragment: string, charset = 'UTF-8'): string {
    return percentEncode(fragment, UNSAFE.query, charset);
  }

  /** A plus sign stays as it is. A malformed escape is an IllegalArgumentException. */
  static decode(text: string, charset = 'UTF-8'): string {
    if (!text.includes('%')) return text;
    // Whole runs of ASCII are decoded, since in some charsets the second byte of a character is sent unescaped.
    return text.replace(/[ -~]+/g, (run) => decodeEscapes(run, charset));
  }
}
