import { isSecurity5 } from '../../core/internal/security5.js';
import type { HttpSecurityBuilder } from '../annotation/web/HttpSecurityBuilder.js';
import { contextOf } from './beans.js';

/** Whether the builder belongs to an application with a WebSecurityConfigurerAdapter. */
export function buildsSecurity5(http: HttpSecurityBuilder): boolean {
  return isSecurity5(contextOf(http));
}
