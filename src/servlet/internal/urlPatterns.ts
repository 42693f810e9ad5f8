import { Assert } from '../../lang/Assert.js';

/** Refuses what is not an exact path, `/prefix/*`, `*.extension`, `/` or the empty pattern. */
export function requireUrlPattern(pattern: string, owner: string): void {
  const valid = pattern.startsWith('*.')
    ? !pattern.includes('/')
    : pattern === '' || (pattern[0] === '/' && !pattern.includes('*.'));
  Assert.isTrue(
    valid && !/[\r\n]/.test(pattern),
    () => `${owner} has the URL pattern ${JSON.stringify(pattern)}. Write "/exact", "/prefix/*", "*.extension" or "/".`,
  );
}

/** What follows the last dot of the last segment, or null. */
export function extensionOf(path: string): string | null {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? path.slice(dot + 1) : null;
}

/** Whether the path is the prefix, or lies below it. */
export function isUnder(prefix: string, path: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === '/');
}

/** Whether a filter's URL pattern covers a normalised path within the application. */
export function matchesUrlPattern(pattern: string, path: string): boolean {
  if (pattern === path || pattern === '*') return true;
  if (pattern.endsWith('/*')) return isUnder(pattern.slice(0, -2), path);
  return pattern.startsWith('*.') ? extensionOf(path) === pattern.slice(2) : pattern === '' && path === '/';
}
