import { Assert } from '../../../../lang/Assert.js';

export function authorityOfScope(scope: string, prefix = 'SCOPE_'): string {
  Assert.isTrue(
    prefix === '' || !scope.startsWith(prefix),
    `The scope "${scope}" gets the prefix ${prefix} by itself. Drop it, or use hasAuthority().`,
  );
  return prefix + scope;
}
