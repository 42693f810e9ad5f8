import { Assert } from '../../../../lang/Assert.js';
import { IOException } from '../../../../lang/Exceptions.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { parseJsonObject } from './parseJsonObject.js';

const MAX_BYTES = 1024 * 1024;
const MAX_REDIRECTS = 3;

export interface ServerCall {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Makes the default method POST. */
  readonly body?: URLSearchParams | string;
  /** For the whole call, with its redirects and body. Ten seconds by default. */
  readonly timeoutMillis?: number;
}

export interface ServerAnswer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Buffer;
  /** The bytes as UTF-8. */
  readonly text: string;
  /** Null unless the body is a JSON object. */
  readonly json: Record<string, unknown> | null;
}

/** An absolute http(s) URL. `what` names it in the error, which does not show the text. */
export function requireServerUrl(text: unknown, what: string): URL {
  const url = (typeof text === 'string' || text instanceof URL) && URL.canParse(String(text)) ? new URL(text) : null;
  Assert.isTrue(
    url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password,
    `${what} must be an absolute http or https URL, with no user name or password in it`,
  );
  return url;
}

/** Without the query, which may hold a secret. */
export const describeServer = (url: URL): string => url.origin + url.pathname;

/**
 * Every call to an authorization server. Gives the answer whatever its status, or throws an IOException that shows no secret.
 * Only a bare GET follows redirects, and never from https to http: anything else may carry credentials.
 */
export async function callServer(address: string | URL, call: ServerCall = {}): Promise<ServerAnswer> {
  const first = requireServerUrl(address, "A server's address");
  const { body, method = body === undefined ? 'GET' : 'POST', timeoutMillis = 10_000 } = call;
  const bare = method === 'GET' && Object.keys(call.headers ?? {}).every((name) => lowerAscii(name) === 'accept');
  const signal = AbortSignal.timeout(timeoutMillis);
  try {
    const headers = new Headers(call.headers);
    if (!headers.has('accept')) headers.set('accept', 'application/json');
    for (let url = first, hops = 0; ; hops++) {
      const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
      const location = [301, 302, 303, 307, 308].includes(response.status) ? response.headers.get('location') : null;
      if (location === null) return await readAnswer(response);
      await response.body?.cancel();
      const next = new URL(location, url);
      if (!bare) throw new IOException('it redirected a call that carries credentials. Configure the final address');
      if (hops === MAX_REDIRECTS) throw new IOException('it redirected too often');
      if (next.protocol !== 'https:' && next.protocol !== url.protocol)
        throw new IOException('it redirected to an insecure address');
      url = next;
    }
  } catch (failure) {
    // The failure is not kept as the cause: fetch quotes header values and URLs in its messages.
    throw new IOException(
      `${method} ${describeServer(first)} failed: ${signal.aborted ? `no full answer came within ${timeoutMillis} ms` : reasonOf(failure)}`,
    );
  }
}

function reasonOf(failure: unknown): string {
  if (failure instanceof IOException) return failure.message;
  return (failure as { cause?: { code?: string } }).cause?.code ?? 'the request could not be sent. Check its port and headers';
}

async function readAnswer(response: Response): Promise<ServerAnswer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new IOException(`the answer is larger than the limit of ${MAX_BYTES} bytes`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const text = new TextDecoder().decode(bytes);
  return { status: response.status, headers: response.headers, bytes, text, json: parseJsonObject(text) };
}

/** The JSON object of a 200 answer. Anything else is an IOException. */
export function jsonOfAnswer(answer: ServerAnswer, url: URL): Record<string, unknown> {
  if (answer.status !== 200) throw new IOException(`${describeServer(url)} answered with status ${answer.status}`);
  if (answer.json === null) throw new IOException(`${describeServer(url)} did not answer with a JSON object`);
  return answer.json;
}

/** The Authorization header of a client: RFC 6749 form-encodes both parts first. */
export function basicClientAuthorization(clientId: string, clientSecret: string): string {
  const encode = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);
  return `Basic ${btoa(`${encode(clientId)}:${encode(clientSecret)}`)}`;
}
