import { requireSync } from '../../../../lang/internal/awaitables.js';
import { describe } from '../../../../security/authorization/internal/results.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';

/** How we ask `supports`: a promise is an error, never a yes. */
export function isSupported<T>(component: { supports(subject: T): boolean }, subject: T): boolean {
  return Boolean(requireSync(component.supports(subject), component, 'supports'));
}

/** Attributes as a message shows them. */
export function describeAttributes(attributes: Iterable<ConfigAttribute>): string {
  return `[${Array.from(attributes, (attribute) => attribute.getAttribute() ?? describe(attribute)).join(', ')}]`;
}
