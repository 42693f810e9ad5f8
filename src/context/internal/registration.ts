// What every context with register() and scan() does.
import type { Class } from '../../lang/Class.js';
import { ComponentScan, type ScanSource } from '../annotation/ComponentScan.js';
import type { GenericApplicationContext } from '../support/GenericApplicationContext.js';
import { componentDefinition, componentName } from './definitions.js';

export function registerComponents(context: GenericApplicationContext, types: readonly Class[]): void {
  const { beans } = context.getBeanFactory();
  for (const type of types) {
    const definition = componentDefinition(type);
    const name = componentName(type) || beans.freeName('');
    if (beans.registry.find(name)?.declaredType !== type) context.registerBeanDefinition(name, definition);
  }
}

export function registerScan(context: GenericApplicationContext, basePackages: readonly ScanSource[]): void {
  const scan = class {};
  ComponentScan({ basePackages })(scan);
  context.registerBean(context.getBeanFactory().beans.freeName('vernal.componentScan'), scan);
}
