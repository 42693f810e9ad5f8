import { Assert } from '../../../../lang/Assert.js';
import type { Enum } from '../../../../lang/Enum.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';

/** Refuses at start-up what would otherwise fail every response. */
export function checkHeaderText(text: string): string {
  Assert.isInstanceOf(String, text, 'A header name or value must be text');
  Assert.isTrue(!/[\r\n\0]/.test(text), 'A header name or value cannot hold a line break or NUL. Write it on one line.');
  return text;
}

export function checkPolicy(policy: string, header: string): string {
  Assert.hasLength(policy, `The value of ${header} must not be empty`);
  return checkHeaderText(policy);
}

export function setIfAbsent(response: HttpServletResponse, name: string, value: string | null): void {
  if (value !== null && !response.containsHeader(name)) response.setHeader(name, value);
}

/** SAME_ORIGIN is written `same-origin`. */
export function policyOf(constant: Enum): string {
  return lowerAscii(constant.name()).replaceAll('_', '-');
}
