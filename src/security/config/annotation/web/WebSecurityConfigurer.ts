import { Interface } from '../../../../lang/internal/interfaces.js';
import type { Filter } from '../../../../servlet/Filter.js';
import type { SecurityBuilder } from '../SecurityBuilder.js';
import { SecurityConfigurer } from '../SecurityConfigurer.js';

/** A bean that takes part in building WebSecurity. Declare it with `@Implements`. */
@Interface({ methods: ['init', 'configure'] })
export abstract class WebSecurityConfigurer<T extends SecurityBuilder<Filter>> extends SecurityConfigurer<Filter, T> {}
