import { LogFactory } from '../../../../../../../lang/LogFactory.js';
import { AuthorizationDecision } from '../../../../../../../security/authorization/AuthorizationDecision.js';
import { AuthorizationManager } from '../../../../../../../security/authorization/AuthorizationManager.js';
import { type Advice, before, type MethodServices } from '../../../../../../../security/authorization/method/internal/advice.js';
import { describeMethod, type SecuredMethod } from '../../../../../../../security/authorization/method/internal/rules.js';
import type { MethodInvocation } from '../../../../../../../security/authorization/method/MethodInvocation.js';
import { AccessDecisionVoter } from '../../../../../access/AccessDecisionVoter.js';
import { SecurityConfig } from '../../../../../access/SecurityConfig.js';
import { AuthenticatedVoter } from '../../../../../access/vote/AuthenticatedVoter.js';
import { RoleVoter } from '../../../../../access/vote/RoleVoter.js';

const logger = LogFactory.getLog('vernal.legacy.security.config.annotation.method.configuration.EnableGlobalMethodSecurity');

const isPrePost = (kind: string): boolean => /^(Pre|Post)(Authorize|Filter)$/.test(kind);

/** Keeps only the first kind of decorator that a method has, and has voters decide `@Secured` and `@RolesAllowed`. */
export function bySecurity5Rules(method: SecuredMethod, advice: Advice[], services: MethodServices): Advice[] {
  const secured = method.rules.find((rule) => rule.kind === 'Secured');
  const jsr250 = method.rules.find((rule) => rule.kind === 'Jsr250');
  if (!secured && !jsr250) return advice;
  const others = advice.filter(({ kind }) => kind !== 'Secured' && kind !== jsr250?.decorator);
  const hasPrePost = others.some(({ kind }) => isPrePost(kind));
  if (hasPrePost || (secured && jsr250)) {
    logger.warn(
      `${describeMethod(method.type, method.name)} has several kinds of rule, and @EnableGlobalMethodSecurity enforces only ` +
        `${hasPrePost ? 'its expressions' : '@Secured'}. Merge them, or use @EnableMethodSecurity, which enforces all.`,
    );
  }
  if (hasPrePost) return others;
  if (secured) return [before('Secured', votingOn(secured.authorities, services), services), ...others];
  if (!jsr250 || typeof jsr250.roles === 'string') return advice;
  const roles = jsr250.roles.map((role) => (role.startsWith(services.rolePrefix) ? role : services.rolePrefix + role));
  return [before(jsr250.decorator, votingOn(roles, services), services), ...others];
}

function votingOn(names: readonly string[], { rolePrefix }: MethodServices): AuthorizationManager<MethodInvocation> {
  const attributes = SecurityConfig.createList(...names);
  const roles = new RoleVoter();
  roles.setRolePrefix(rolePrefix);
  const voters = [roles, new AuthenticatedVoter()];
  return AuthorizationManager.of(
    (caller, call) =>
      new AuthorizationDecision(
        voters.some((voter) => voter.vote(caller(), call, attributes) === AccessDecisionVoter.ACCESS_GRANTED),
      ),
  );
}
