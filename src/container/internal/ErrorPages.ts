import { STATUS_CODES } from 'node:http';
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { escapeHtml } from '../../lang/internal/escapeHtml.js';

/** An application's error pages. Status 0 is the default. */
export class ErrorPages {
  readonly #paths = new Map<number | object, string>();

  add(key: number | Class, path: string): void {
    Assert.isTrue(typeof path === 'string' && path.startsWith('/'), 'The path of an error page must start with a slash');
    this.#paths.set(typeof key === 'number' ? key : (key.prototype as object), path);
  }

  paths(): string[] {
    return [...new Set(this.#paths.values())];
  }

  forStatus(status: number): string | undefined {
    return this.#paths.get(status) ?? this.#paths.get(0);
  }

  /** The page of the exception's nearest class that has one. */
  forException(exception: Error): string | undefined {
    for (let type: unknown = exception; type !== null; type = Object.getPrototypeOf(type)) {
      const path = this.#paths.get(type as object);
      if (path !== undefined) return path;
    }
    return undefined;
  }
}

export const REPORT_TYPE = 'text/html;charset=utf-8';

/** The page for an error that has none. A detail is only ever the container's own words. */
export function errorReport(status: number, detail?: string): string {
  const title = escapeHtml(`${status} ${STATUS_CODES[status] ?? 'Error'}`);
  return (
    '<!doctype html><html lang="en"><head><meta name="viewport" content="width=device-width, initial-scale=1">' +
    `<title>${title}</title></head><body><h1>${title}</h1>${detail ? `<p>${escapeHtml(detail)}.</p>` : ''}</body></html>\n`
  );
}
