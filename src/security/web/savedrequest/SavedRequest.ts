import { Interface } from '../../../lang/internal/interfaces.js';
import type { Cookie } from '../../../servlet/http/Cookie.js';

/** What is remembered of a request. */
@Interface({ methods: ['getRedirectUrl', 'getCookies', 'getMethod', 'getHeaderValues', 'getParameterMap'] })
export abstract class SavedRequest {
  /** Where to send the browser, to take the request up again. */
  abstract getRedirectUrl(): string;
  abstract getCookies(): Cookie[];
  abstract getMethod(): string;
  abstract getHeaderValues(name: string): string[];
  abstract getHeaderNames(): string[];
  abstract getLocales(): Intl.Locale[];
  abstract getParameterValues(name: string): string[] | null;
  abstract getParameterMap(): ReadonlyMap<string, string[]>;
}
