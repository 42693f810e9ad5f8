import { Import } from '../../../../../../context/annotation/Import.js';
import type { ImportBeanDefinitionRegistrar } from '../../../../../../context/annotation/ImportBeanDefinitionRegistrar.js';
import type { BeanDefinitionRegistry } from '../../../../../../context/beans/factory/support/BeanDefinitionRegistry.js';
import type { Annotation } from '../../../../../../context/core/annotation/Annotation.js';
import type { AnnotationMetadata } from '../../../../../../context/core/type/AnnotationMetadata.js';
import { decorateSite, defineAnnotation } from '../../../../../../context/internal/annotations.js';
import { Assert } from '../../../../../../lang/Assert.js';
import { EnableGlobalAuthentication } from '../../../../../../security/config/annotation/authentication/configuration/EnableGlobalAuthentication.js';
import { enableMethodSecurity } from '../../../../../../security/config/annotation/method/configuration/internal/enableMethodSecurity.js';
import { bySecurity5Rules } from './internal/bySecurity5Rules.js';

/** Which decorators are enforced. All are off by default, and one of a kind that is off stops start-up. */
export interface EnableGlobalMethodSecurityOptions {
  /** `@PreAuthorize`, `@PostAuthorize`, `@PreFilter` and `@PostFilter`. */
  readonly prePostEnabled?: boolean;
  /** `@Secured`. */
  readonly securedEnabled?: boolean;
  /** `@RolesAllowed`, `@PermitAll` and `@DenyAll`. */
  readonly jsr250Enabled?: boolean;
}

/**
 * On a configuration: enforces the security decorators by Security 5's rules. Of the three kinds, only the first that a method has
 * counts, and `@Secured` is decided by RoleVoter and AuthenticatedVoter.
 * @deprecated Use `@EnableMethodSecurity`.
 */
export const EnableGlobalMethodSecurity: Annotation<EnableGlobalMethodSecurityOptions> =
  defineAnnotation<EnableGlobalMethodSecurityOptions>('EnableGlobalMethodSecurity', {
    onUse(site, { prePostEnabled = false, securedEnabled = false, jsr250Enabled = false }) {
      class GlobalMethodSecurityRegistrar implements ImportBeanDefinitionRegistrar {
        registerBeanDefinitions(_importer: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
          Assert.state(
            prePostEnabled || securedEnabled || jsr250Enabled,
            '@EnableGlobalMethodSecurity enables nothing by itself. Pass prePostEnabled, securedEnabled or jsr250Enabled.',
          );
          enableMethodSecurity(registry, { prePostEnabled, securedEnabled, jsr250Enabled, adjust: bySecurity5Rules });
        }
      }
      decorateSite(site, Import(GlobalMethodSecurityRegistrar));
      decorateSite(site, EnableGlobalAuthentication());
    },
  });
