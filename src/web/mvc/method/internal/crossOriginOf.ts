import { CROSS_ORIGINS } from '../../../bind/annotation/internal/marks.js';
import { CorsConfiguration } from '../../../cors/CorsConfiguration.js';
import { listOf } from '../../../method/internal/annotations.js';
import type { Route } from './Route.js';

/** The rules of `@CrossOrigin` on the route's class and method together, or null without any. */
export function crossOriginOf({ handler, methods }: Route, resolve: (text: string) => string): CorsConfiguration | null {
  const type = handler.getBeanType();
  const stated = [CROSS_ORIGINS.onClass(type), CROSS_ORIGINS.onMethod(type, handler.getMethod().getName())].filter(
    (each) => each !== null,
  );
  if (stated.length === 0) return null;
  const rules = new CorsConfiguration();
  for (const options of stated) {
    for (const origin of listOf(options.origins ?? options.value)) rules.addAllowedOrigin(resolve(origin));
    for (const pattern of listOf(options.originPatterns)) rules.addAllowedOriginPattern(resolve(pattern));
    for (const method of listOf(options.methods)) rules.addAllowedMethod(String(method));
    for (const header of listOf(options.allowedHeaders)) rules.addAllowedHeader(resolve(header));
    for (const header of listOf(options.exposedHeaders)) rules.addExposedHeader(resolve(header));
    if (options.allowCredentials !== undefined) rules.setAllowCredentials(String(options.allowCredentials) === 'true');
    if (options.allowPrivateNetwork !== undefined) rules.setAllowPrivateNetwork(String(options.allowPrivateNetwork) === 'true');
    if (options.maxAge !== undefined && options.maxAge >= 0) rules.setMaxAge(options.maxAge);
  }
  if (!rules.getAllowedMethods()?.length) for (const method of methods) rules.addAllowedMethod(method);
  rules.applyPermitDefaultValues();
  rules.validateAllowCredentials();
  rules.validateAllowPrivateNetwork();
  return rules;
}
