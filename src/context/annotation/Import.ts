import type { ContainerModule } from 'inversify';
import type { Class } from '../../lang/Class.js';
import { defineAnnotation } from '../internal/annotations.js';

type Imported = Class | ContainerModule;

/** Brings in configurations, components, ImportSelectors, ImportBeanDefinitionRegistrars and Inversify modules. */
export const Import = defineAnnotation<{ value: readonly Imported[] }, Imported | readonly Imported[]>('Import', {
  many: true,
  takesClasses: true,
});
