import { Assert } from '../../../lang/Assert.js';
import { UrlUtils } from '../util/UrlUtils.js';

/** Checks a configured URL; `what` names it in the message. */
export function requireRedirectUrl(url: string, what: string): string {
  Assert.isTrue(
    UrlUtils.isValidRedirectUrl(url),
    () => `The ${what} must start with "/" or be absolute, but is ${JSON.stringify(url)}`,
  );
  return url;
}
