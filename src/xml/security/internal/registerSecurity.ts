import type { BeanDefinition } from '../../../context/beans/factory/config/BeanDefinition.js';
import { bySecurity5Rules } from '../../../legacy/security/config/annotation/method/configuration/internal/bySecurity5Rules.js';
import { DefaultFilterInvocationSecurityMetadataSource } from '../../../legacy/security/web/access/intercept/DefaultFilterInvocationSecurityMetadataSource.js';
import { MethodSecurityExpressionHandler } from '../../../security/access/expression/method/MethodSecurityExpressionHandler.js';
import { BeanIds } from '../../../security/config/BeanIds.js';
import { enableMethodSecurity } from '../../../security/config/annotation/method/configuration/internal/enableMethodSecurity.js';
import { EnableWebSecurity } from '../../../security/config/annotation/web/configuration/EnableWebSecurity.js';
import { WebSecurityCustomizer } from '../../../security/config/annotation/web/configuration/WebSecurityCustomizer.js';
import { SessionRegistryImpl } from '../../../security/core/session/SessionRegistryImpl.js';
import { DefaultSecurityFilterChain } from '../../../security/web/DefaultSecurityFilterChain.js';
import { AbstractRememberMeServices } from '../../../security/web/authentication/rememberme/AbstractRememberMeServices.js';
import { HttpFirewall } from '../../../security/web/firewall/HttpFirewall.js';
import type { BeanFiles } from '../../beans/internal/BeanFiles.js';
import { definitionOf } from '../../beans/internal/beanDefinition.js';
import { constant } from '../../beans/internal/values.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { withReferences } from './References.js';
import { filterChainDefinition } from './filterChains.js';
import { httpChain } from './httpChain.js';
import { SERVICE_SETTINGS, rememberMeServices } from './rememberMe.js';
import { metadataSource } from './rules.js';
import { registerAuthenticationManager, userServiceDefinition } from './users.js';

export function innerSecurityDefinition(files: BeanFiles, element: XmlElement): BeanDefinition {
  if (element.name === 'filter-chain') return filterChainDefinition(files, element);
  if (element.name !== 'filter-security-metadata-source') return userServiceDefinition(files, element);
  const channel = element.children.find((rule) => rule.get('requires-channel'));
  if (channel) throw channel.fault('"requires-channel" counts only inside <http>.', 'requires-channel');
  const create = withReferences(files, element, (references) => metadataSource(files.context, references, element));
  return definitionOf(element, DefaultFilterInvocationSecurityMetadataSource, create);
}

export function registerSecurity(files: BeanFiles, element: XmlElement): void {
  const base = `vernal.xml.${element.name}`;
  if (element.name === 'http') registerHttp(files, element);
  else if (element.name === 'authentication-manager') registerAuthenticationManager(files, element);
  else if (element.name.endsWith('method-security')) registerMethodSecurity(files, element);
  else if (element.name === 'debug' || element.name === 'http-firewall') {
    const create = withReferences(files, element, (references) => {
      const firewall = references.get(element, 'ref', HttpFirewall);
      return WebSecurityCustomizer.of((web) => void (firewall ? web.httpFirewall(firewall) : web.debug(true)));
    });
    files.define(undefined, base, definitionOf(element, WebSecurityCustomizer, create));
  } else files.define(element.get('id'), base, innerSecurityDefinition(files, element));
}

/** Each is a SecurityFilterChain bean, so `springSecurityFilterChain` serves it together with those of `@Bean` methods. */
function registerHttp(files: BeanFiles, element: XmlElement): void {
  const { context, factory } = files;
  if (!factory.isBeanNameInUse(BeanIds.FILTER_CHAIN_PROXY)) {
    files.configure(element, 'web', EnableWebSecurity());
    factory.registerAlias(BeanIds.SPRING_SECURITY_FILTER_CHAIN, BeanIds.FILTER_CHAIN_PROXY);
  }
  registerAliased(files, element);
  const manager = (): string[] =>
    [BeanIds.AUTHENTICATION_MANAGER].filter((name) => !element.get('authentication-manager-ref') && factory.containsBean(name));
  const create = withReferences(files, element, (references) => httpChain(context, references, element), manager);
  files.define(element.get('name'), 'vernal.xml.http', definitionOf(element, DefaultSecurityFilterChain, create));
}

/** A part that has an alias becomes a bean of its own, so that the chain's own filters can refer to it. */
function registerAliased(files: BeanFiles, http: XmlElement): void {
  const publish = (element: XmlElement, prefix: string, definition: () => BeanDefinition): void =>
    element.with(`${prefix}-alias`, (alias) => {
      const given = element.get(`${prefix}-ref`);
      if (given) return files.factory.registerAlias(given, alias);
      files.define(alias, '', definition());
      element.attributes.set(`${prefix}-ref`, { value: alias, line: element.line });
    });
  const control = http.child('session-management')?.child('concurrency-control');
  if (control)
    publish(control, 'session-registry', () => definitionOf(control, SessionRegistryImpl, constant(new SessionRegistryImpl())));
  const remember = http.child('remember-me');
  if (!remember) return;
  for (const setting of SERVICE_SETTINGS) remember.exclusive('services-ref', setting);
  publish(remember, 'services', () =>
    definitionOf(
      remember,
      AbstractRememberMeServices,
      withReferences(files, remember, (references) => rememberMeServices(files.context, references, remember)),
    ),
  );
}

function registerMethodSecurity(files: BeanFiles, element: XmlElement): void {
  const isOn = (kind: string, fallback = false): boolean =>
    element.name === 'method-security'
      ? element.flag(`${kind}-enabled`, fallback)
      : element.get(`${kind}-annotations`) === 'enabled';
  const handler = element.child('expression-handler');
  const name = handler?.require('ref');
  if (handler && name) files.expectBean(name, handler, 'ref');
  enableMethodSecurity(files.factory, {
    prePostEnabled: isOn('pre-post', true),
    securedEnabled: isOn('secured'),
    jsr250Enabled: isOn('jsr250'),
    ...(element.name === 'global-method-security' ? { adjust: bySecurity5Rules } : {}),
    ...(name === undefined ? {} : { expressionHandler: () => files.context.getBean(name, MethodSecurityExpressionHandler) }),
  });
}
