import { BeanDefinition } from '../../../../../../context/beans/factory/config/BeanDefinition.js';
import type { BeanDefinitionRegistry } from '../../../../../../context/beans/factory/support/BeanDefinitionRegistry.js';
import { ENFORCER_BEAN } from '../../../../../authorization/method/internal/ruleDecorator.js';
import { MethodSecurityEnforcer } from './MethodSecurityEnforcer.js';
import type { MethodSecuritySettings } from './methodServices.js';

const settingsOf = new WeakMap<BeanDefinition, MethodSecuritySettings[]>();

/** Turns method security on in the registry's context. Several calls add up. */
export function enableMethodSecurity(registry: BeanDefinitionRegistry, settings: MethodSecuritySettings): void {
  if (!registry.containsBeanDefinition(ENFORCER_BEAN)) {
    const all: MethodSecuritySettings[] = [];
    const definition = new BeanDefinition(MethodSecurityEnforcer, () => new MethodSecurityEnforcer(all));
    settingsOf.set(definition, all);
    registry.registerBeanDefinition(ENFORCER_BEAN, definition);
  }
  settingsOf.get(registry.getBeanDefinition(ENFORCER_BEAN))?.push(settings);
}
