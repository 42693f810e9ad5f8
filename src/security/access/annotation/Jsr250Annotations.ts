import type { Annotation, AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { markerDecorator, namesOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Requires any one of these roles, to which the role prefix is added. It needs `jsr250Enabled`. */
export function RolesAllowed(
  ...roles: readonly (string | readonly string[] | { value: string | readonly string[] })[]
): AnyDecorator {
  return ruleDecorator({ kind: 'Jsr250', decorator: 'RolesAllowed', roles: namesOf('RolesAllowed', roles) });
}

/** Lifts the class's `@RolesAllowed` or `@DenyAll`. Rules of other kinds still apply. It needs `jsr250Enabled`. */
export const PermitAll: Annotation = markerDecorator({ kind: 'Jsr250', decorator: 'PermitAll', roles: 'all' });

/** Denies every call. It needs `jsr250Enabled`. */
export const DenyAll: Annotation = markerDecorator({ kind: 'Jsr250', decorator: 'DenyAll', roles: 'none' });
