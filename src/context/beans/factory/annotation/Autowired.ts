import { defineAnnotation } from '../../../internal/annotations.js';
import type { Dependency, DependencyOptions } from './Dependency.js';

/**
 * Injects a field or a method's parameters, or describes one parameter of a constructor or `@Bean` method.
 *
 * @example
 * ```ts
 * @Autowired users!: UserDetailsService;
 * @Autowired({ listOf: LogoutHandler }) handlers!: LogoutHandler[];
 * ```
 */
export const Autowired = defineAnnotation<DependencyOptions & { parameters?: readonly Dependency[] }>('Autowired');
