import type { Annotation } from '../core/annotation/Annotation.js';
import { decorateSite, defineAnnotation } from '../internal/annotations.js';
import { Condition } from './Condition.js';
import { Conditional } from './Conditional.js';

const IN_PROFILE = Condition.of((context, metadata) =>
  metadata.getAllAnnotationAttributes(Profile).some(({ value }) => context.getEnvironment().matchesProfiles(...value)),
);

/** Registers a class or `@Bean` method only if one of these profile expressions holds. */
export const Profile: Annotation<{ value: readonly string[] }, string | readonly string[]> = defineAnnotation('Profile', {
  many: true,
  onUse: (site) => decorateSite(site, Conditional(IN_PROFILE)),
});
