// <intercept-url>: who may make a request.
import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { AccessDecisionManager } from '../../../legacy/security/access/AccessDecisionManager.js';
import type { ConfigAttribute } from '../../../legacy/security/access/ConfigAttribute.js';
import { SecurityConfig } from '../../../legacy/security/access/SecurityConfig.js';
import { AffirmativeBased } from '../../../legacy/security/access/vote/AffirmativeBased.js';
import { AuthenticatedVoter } from '../../../legacy/security/access/vote/AuthenticatedVoter.js';
import { RoleVoter } from '../../../legacy/security/access/vote/RoleVoter.js';
import { ExpressionBasedFilterInvocationSecurityMetadataSource } from '../../../legacy/security/web/access/expression/ExpressionBasedFilterInvocationSecurityMetadataSource.js';
import { WebExpressionVoter } from '../../../legacy/security/web/access/expression/WebExpressionVoter.js';
import { DefaultFilterInvocationSecurityMetadataSource } from '../../../legacy/security/web/access/intercept/DefaultFilterInvocationSecurityMetadataSource.js';
import { FilterSecurityInterceptor } from '../../../legacy/security/web/access/intercept/FilterSecurityInterceptor.js';
import { SecurityExpressionHandler } from '../../../security/access/expression/SecurityExpressionHandler.js';
import type { AuthenticationManager } from '../../../security/authentication/AuthenticationManager.js';
import { AuthorizationManager } from '../../../security/authorization/AuthorizationManager.js';
import { GrantedAuthorityDefaults } from '../../../security/config/core/GrantedAuthorityDefaults.js';
import { holderStrategyOf, uniqueBean } from '../../../security/config/internal/beans.js';
import type { FilterInvocation } from '../../../security/web/FilterInvocation.js';
import { DefaultHttpSecurityExpressionHandler } from '../../../security/web/access/expression/DefaultHttpSecurityExpressionHandler.js';
import { DefaultWebSecurityExpressionHandler } from '../../../security/web/access/expression/DefaultWebSecurityExpressionHandler.js';
import { WebExpressionAuthorizationManager } from '../../../security/web/access/expression/WebExpressionAuthorizationManager.js';
import { AuthorizationFilter } from '../../../security/web/access/intercept/AuthorizationFilter.js';
import type { RequestAuthorizationContext } from '../../../security/web/access/intercept/RequestAuthorizationContext.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { HttpElement } from './HttpElement.js';
import { rulesWith } from './interceptUrls.js';
import type { References } from './References.js';

function prepared<H extends DefaultHttpSecurityExpressionHandler | DefaultWebSecurityExpressionHandler>(
  handler: H,
  context: ApplicationContext,
): H {
  handler.setApplicationContext(context);
  const defaults = uniqueBean(context, GrantedAuthorityDefaults);
  if (defaults) handler.setDefaultRolePrefix(defaults.getRolePrefix());
  return handler;
}

const givenHandler = <T>(references: References, owner: XmlElement): SecurityExpressionHandler<T> | undefined =>
  references.get(owner.child('expression-handler'), 'ref', SecurityExpressionHandler) as SecurityExpressionHandler<T> | undefined;

/** Whether the rules are for voters, as before Security 6. */
export const usesVoters = (element: XmlElement): boolean =>
  !element.flag(
    'use-authorization-manager',
    element.flag('use-expressions', true) && !element.get('access-decision-manager-ref'),
  );

function accessOf(rule: XmlElement): string {
  const access = rule.require('access');
  if (/^(ROLE|IS_AUTHENTICATED)_[\w\s,]*$/.test(access))
    throw rule.fault('This is a list of roles, not an expression. Set use-expressions="false", or write hasRole(...).', 'access');
  return access;
}

export function authorizationFilter({ element, http, context, references }: HttpElement): Filter | null {
  if (element.get('access-decision-manager-ref') ?? !element.flag('use-expressions', true))
    throw element.fault('use-authorization-manager="true" takes expressions, and no "access-decision-manager-ref".');
  const rules = rulesWith('access', context, references, element);
  const adjust = (filter: AuthorizationFilter): AuthorizationFilter => {
    filter.setObserveOncePerRequest(element.flag('once-per-request'));
    filter.setFilterErrorDispatch(element.flag('filter-all-dispatcher-types', true));
    filter.setFilterAsyncDispatch(element.flag('filter-all-dispatcher-types', true));
    return filter;
  };
  const given = references.get(element, 'authorization-manager-ref', AuthorizationManager);
  if (given) {
    if (rules.length > 0)
      throw element.fault('With "authorization-manager-ref", the "access" rules would not count. Keep one or the other.');
    const filter = new AuthorizationFilter(given as AuthorizationManager<HttpServletRequest>);
    filter.setSecurityContextHolderStrategy(holderStrategyOf(context));
    return adjust(filter);
  }
  if (rules.length === 0) throw element.fault('<http> has no rule. Add an <intercept-url> with "access".');
  const handler =
    givenHandler<RequestAuthorizationContext>(references, element) ??
    prepared(new DefaultHttpSecurityExpressionHandler(), context);
  http.authorizeHttpRequests((registry) => {
    for (const [matcher, rule] of rules) {
      rule.blame(() => {
        const manager = WebExpressionAuthorizationManager.withExpressionHandler(handler).expression(accessOf(rule));
        manager.checkNames();
        registry.requestMatchers(matcher).access(manager);
      }, 'access');
    }
    registry.withObjectPostProcessor((made: unknown) => (made instanceof AuthorizationFilter ? adjust(made) : made));
  });
  return null;
}

/** Of an `<http>` or a `<filter-security-metadata-source>`. */
export function metadataSource(
  context: ApplicationContext,
  references: References,
  owner: XmlElement,
): DefaultFilterInvocationSecurityMetadataSource {
  const rules = rulesWith('access', context, references, owner);
  if (!owner.flag('use-expressions', true)) {
    const attributesOf = (rule: XmlElement): ConfigAttribute[] =>
      SecurityConfig.createListFromCommaDelimitedString(rule.require('access'));
    return new DefaultFilterInvocationSecurityMetadataSource(rules.map(([matcher, rule]) => [matcher, attributesOf(rule)]));
  }
  const handler = webHandler(context, references, owner);
  const entries = rules.map(([matcher, rule]) => {
    const entry = [matcher, SecurityConfig.createList(accessOf(rule))] as const;
    // Read alone first, so that a mistake is reported on its own line.
    rule.blame(() => new ExpressionBasedFilterInvocationSecurityMetadataSource([entry], handler), 'access');
    return entry;
  });
  return new ExpressionBasedFilterInvocationSecurityMetadataSource(entries, handler);
}

const webHandler = (
  context: ApplicationContext,
  references: References,
  owner: XmlElement,
): SecurityExpressionHandler<FilterInvocation> =>
  givenHandler<FilterInvocation>(references, owner) ?? prepared(new DefaultWebSecurityExpressionHandler(), context);

export function securityInterceptor({ element, context, references }: HttpElement, manager: AuthenticationManager): Filter {
  if (element.get('authorization-manager-ref')) throw element.fault('"authorization-manager-ref" does not go with voters.');
  const expressions = new WebExpressionVoter();
  expressions.setExpressionHandler(webHandler(context, references, element));
  const roles = new RoleVoter();
  roles.setRolePrefix(uniqueBean(context, GrantedAuthorityDefaults)?.getRolePrefix() ?? 'ROLE_');
  const voters = element.flag('use-expressions', true) ? [expressions] : [roles, new AuthenticatedVoter()];
  const interceptor = new FilterSecurityInterceptor();
  interceptor.setSecurityMetadataSource(metadataSource(context, references, element));
  interceptor.setAccessDecisionManager(
    references.get(element, 'access-decision-manager-ref', AccessDecisionManager) ?? new AffirmativeBased(voters),
  );
  interceptor.setAuthenticationManager(manager);
  interceptor.setObserveOncePerRequest(element.flag('once-per-request'));
  interceptor.setSecurityContextHolderStrategy(holderStrategyOf(context));
  return interceptor;
}
