// Each function gives back the very object that it was given, unless an ObservationRegistry bean asks for more.
import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { ObservationRegistry } from '../../../lang/observation/ObservationRegistry.js';
import type { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { ObservationAuthenticationManager } from '../../authentication/ObservationAuthenticationManager.js';
import type { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import { ObservationAuthorizationManager } from '../../authorization/ObservationAuthorizationManager.js';
import { uniqueBean } from './beans.js';
import { SecurityObservationSettings } from '../observation/SecurityObservationSettings.js';
import type { AccessDeniedHandler } from '../../web/access/AccessDeniedHandler.js';
import { CompositeAccessDeniedHandler } from '../../web/access/CompositeAccessDeniedHandler.js';
import { ObservationMarkingAccessDeniedHandler } from '../../web/access/ObservationMarkingAccessDeniedHandler.js';
import type { FilterChainProxy } from '../../web/FilterChainProxy.js';
import { CompositeRequestRejectedHandler } from '../../web/firewall/CompositeRequestRejectedHandler.js';
import { HttpStatusRequestRejectedHandler } from '../../web/firewall/HttpStatusRequestRejectedHandler.js';
import { ObservationMarkingRequestRejectedHandler } from '../../web/firewall/ObservationMarkingRequestRejectedHandler.js';
import { ObservationFilterChainDecorator } from '../../web/ObservationFilterChainDecorator.js';

type Context = ApplicationContext | null;

function registryOf(
  context: Context,
  wanted: (settings: SecurityObservationSettings) => boolean = () => true,
): ObservationRegistry | null {
  const registry = uniqueBean(context, ObservationRegistry);
  if (registry === null || registry.isNoop()) return null;
  const settings = uniqueBean(context, SecurityObservationSettings);
  return settings === null || wanted(settings) ? registry : null;
}

export function observeAuthentication(context: Context, manager: AuthenticationManager): AuthenticationManager {
  const registry = registryOf(context, (settings) => settings.shouldObserveAuthentications());
  return registry && !(manager instanceof ObservationAuthenticationManager)
    ? new ObservationAuthenticationManager(registry, manager)
    : manager;
}

export function observeAuthorization<T>(context: Context, manager: AuthorizationManager<T>): AuthorizationManager<T> {
  const registry = registryOf(context, (settings) => settings.shouldObserveAuthorizations());
  return registry ? new ObservationAuthorizationManager(registry, manager) : manager;
}

export function observeDenials(context: Context, handler: AccessDeniedHandler): AccessDeniedHandler {
  const registry = registryOf(context);
  return registry ? new CompositeAccessDeniedHandler(new ObservationMarkingAccessDeniedHandler(registry), handler) : handler;
}

/** Call it before the proxy is given a RequestRejectedHandler of the application's, which wins. */
export function observeRequests(context: Context, proxy: FilterChainProxy): void {
  const marking = registryOf(context);
  if (marking) {
    const marker = new ObservationMarkingRequestRejectedHandler(marking);
    proxy.setRequestRejectedHandler(new CompositeRequestRejectedHandler(marker, new HttpStatusRequestRejectedHandler()));
  }
  const registry = registryOf(context, (settings) => settings.shouldObserveRequests());
  if (registry) proxy.setFilterChainDecorator(new ObservationFilterChainDecorator(registry));
}
