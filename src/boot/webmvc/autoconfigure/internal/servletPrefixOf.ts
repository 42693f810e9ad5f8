import type { Environment } from '../../../../context/core/env/Environment.js';
import { Assert } from '../../../../lang/Assert.js';

/** What comes before every route: empty, or a path without a trailing slash. */
export function servletPrefixOf(environment: Environment): string {
  const path = environment.getProperty('spring.mvc.servlet.path') ?? '/';
  Assert.isTrue(/^(\/[^*]*)?$/.test(path), 'spring.mvc.servlet.path must start with "/" and hold no "*"');
  return path.replace(/\/$/, '');
}
