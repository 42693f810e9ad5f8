import { Import } from '../../../../../context/annotation/Import.js';
import type { ImportBeanDefinitionRegistrar } from '../../../../../context/annotation/ImportBeanDefinitionRegistrar.js';
import type { BeanDefinitionRegistry } from '../../../../../context/beans/factory/support/BeanDefinitionRegistry.js';
import type { Annotation } from '../../../../../context/core/annotation/Annotation.js';
import type { AnnotationMetadata } from '../../../../../context/core/type/AnnotationMetadata.js';
import { decorateSite, defineAnnotation } from '../../../../../context/internal/annotations.js';
import { enableMethodSecurity } from './internal/enableMethodSecurity.js';

/** Which decorators are enforced. One of a kind that is off stops start-up. */
export interface EnableMethodSecurityOptions {
  /** `@PreAuthorize`, `@PostAuthorize`, `@PreFilter` and `@PostFilter`. True by default. */
  readonly prePostEnabled?: boolean;
  /** `@Secured`. False by default. */
  readonly securedEnabled?: boolean;
  /** `@RolesAllowed`, `@PermitAll` and `@DenyAll`. False by default. */
  readonly jsr250Enabled?: boolean;
}

/** On a configuration: enforces the security decorators of its context's beans. */
export const EnableMethodSecurity: Annotation<EnableMethodSecurityOptions> = defineAnnotation<EnableMethodSecurityOptions>(
  'EnableMethodSecurity',
  {
    onUse(site, { prePostEnabled = true, securedEnabled = false, jsr250Enabled = false }) {
      class MethodSecurityRegistrar implements ImportBeanDefinitionRegistrar {
        registerBeanDefinitions(_importer: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
          enableMethodSecurity(registry, { prePostEnabled, securedEnabled, jsr250Enabled });
        }
      }
      decorateSite(site, Import(MethodSecurityRegistrar));
    },
  },
);
