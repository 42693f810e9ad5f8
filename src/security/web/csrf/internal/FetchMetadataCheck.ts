import { Assert } from '../../../../lang/Assert.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

const TRUST = 'If that site may send such requests, name it in fetchMetadata(...).';

/** Judges a request by where the browser says that it comes from. */
export class FetchMetadataCheck {
  readonly #trusted: ReadonlySet<string>;

  constructor(trustedOrigins: readonly string[]) {
    this.#trusted = new Set(trustedOrigins.map(requireOrigin));
  }

  /** True if it may pass, the reason if it may not, and null if the headers do not tell, so that the token decides. */
  judge(request: HttpServletRequest): true | string | null {
    const site = request.getHeader('Sec-Fetch-Site');
    if (site === 'same-origin') return true;
    const origin = request.getHeader('Origin');
    if (origin !== null && this.#trusted.has(origin)) return true;
    if (site === 'cross-site' || site === 'same-site')
      return `The browser marked the request as ${site} (Sec-Fetch-Site). ${TRUST}`;
    // A page's own form has the origin "null" under Referrer-Policy: no-referrer.
    if (origin === null || origin === 'null') return null;
    return (
      origin === ownOrigin(request) ||
      `The Origin header does not name this server. ${TRUST} Behind a proxy, set server.forward-headers-strategy.`
    );
  }
}

function ownOrigin(request: HttpServletRequest): string | null {
  const name = request.getServerName();
  const host = name.includes(':') && !name.startsWith('[') ? `[${name}]` : name;
  const url = `${request.getScheme()}://${host}:${request.getServerPort()}`;
  return URL.canParse(url) ? new URL(url).origin : null;
}

/** The origin as a browser writes it. */
function requireOrigin(text: string): string {
  Assert.isTrue(
    typeof text === 'string' && /^[a-z][a-z\d+.-]*:\/\/[^/\\?#@*\s]+\/?$/i.test(text) && URL.canParse(text),
    () =>
      `The trusted origin "${text}" must be a scheme, a host and any port, such as https://app.example.com, with no path or wildcard`,
  );
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}
