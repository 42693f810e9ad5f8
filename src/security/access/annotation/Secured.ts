import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { namesOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Requires any one of these authorities, written in full: `@Secured('ROLE_ADMIN')`. It needs `securedEnabled`. */
export function Secured(
  ...authorities: readonly (string | readonly string[] | { value: string | readonly string[] })[]
): AnyDecorator {
  return ruleDecorator({ kind: 'Secured', decorator: 'Secured', authorities: namesOf('Secured', authorities) });
}
