import { defineStereotype } from '../internal/stereotypes.js';
import type { ComponentOptions } from '../stereotype/Component.js';

/** A component with `@Bean` methods. One that calls another gets the managed bean, unless `proxyBeanMethods` is false. */
export const Configuration = defineStereotype<ComponentOptions & { proxyBeanMethods?: boolean }>('Configuration');
