import { expect } from 'chai';
import { RoleHierarchyImpl } from '../../../../../src/security/access/hierarchicalroles/RoleHierarchyImpl.js';
import { TestingAuthenticationToken } from '../../../../../src/security/authentication/TestingAuthenticationToken.js';
import { DefaultHttpSecurityExpressionHandler } from '../../../../../src/security/web/access/expression/DefaultHttpSecurityExpressionHandler.js';
import { WebExpressionAuthorizationManager } from '../../../../../src/security/web/access/expression/WebExpressionAuthorizationManager.js';
import { WebSecurityExpressionRoot } from '../../../../../src/security/web/access/expression/WebSecurityExpressionRoot.js';
import { RequestAuthorizationContext } from '../../../../../src/security/web/access/intercept/RequestAuthorizationContext.js';
import { ELRequestMatcher } from '../../../../../src/security/web/util/matcher/ELRequestMatcher.js';
import { captureLogs } from '../../../../support/captureLogs.js';

const request = {
  getRemoteAddr: () => '192.0.2.9',
  getMethod: () => 'GET',
  getHeader: (name) => (name === 'X-A' ? 'abc' : null),
};
const context = new RequestAuthorizationContext(request, { name: 'alice' });
const alice = () => new TestingAuthenticationToken('alice', null, 'ROLE_EDITOR', 'read');

async function grants(expression, handler = new DefaultHttpSecurityExpressionHandler(), user = alice) {
  const manager = WebExpressionAuthorizationManager.withExpressionHandler(handler).expression(expression);
  return (await manager.authorize(user, context)).isGranted();
}

describe('WebExpressionAuthorizationManager', () => {
  for (const [expression, expected] of Object.entries({
    "hasRole('EDITOR') and hasRole('ROLE_EDITOR') and hasAnyRole('A', 'EDITOR')": true,
    "hasAllAuthorities('read', 'write') or hasAuthority('EDITOR')": false,
    '#name == authentication.name and principal == #name': true,
    "hasIpAddress('192.0.2.0/24') and request.method == 'GET'": true,
    'isFullyAuthenticated() and authenticated and not anonymous and not isRememberMe()': true,
    'denyAll or denyAll()': false,
  })) {
    it(`answers ${expected} to ${expression}`, async () => expect(await grants(expression)).to.equal(expected));
  }

  it('needs no user for permitAll, and otherwise fails as the supplier does', async () => {
    const nobody = () => expect.fail('no user');
    expect(await grants('permitAll', undefined, nobody)).to.be.true;
    expect(() => new WebExpressionAuthorizationManager("hasRole('A')").authorize(nobody, context)).to.throw('no user');
  });

  it('uses its handler’s hierarchy, prefix, permission evaluator and beans', async () => {
    const handler = new DefaultHttpSecurityExpressionHandler();
    handler.setDefaultRolePrefix('');
    handler.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy('read > peek'));
    handler.setPermissionEvaluator({ hasPermission: async (_user, ...rest) => rest.join() === '7,Doc,read' });
    handler.setApplicationContext({ getBean: () => ({ owns: async (name) => name === 'alice' }) });
    expect(await grants("hasRole('peek') and hasPermission(7, 'Doc', read) and @docs.owns(#name)", handler)).to.be.true;
    expect(await grants("hasPermission(7, 'write')", handler)).to.be.false;
  });

  it('refuses hasPermission without an evaluator, and says why', async () => {
    const logs = await captureLogs(async () => expect(await grants("hasPermission(1, 'read')")).to.be.false);
    expect(logs[0].message).to.include('setPermissionEvaluator');
  });

  it('calls the methods of the root that a subclassed handler makes', async () => {
    class Root extends WebSecurityExpressionRoot {
      isNamed(name) {
        return this.getAuthentication().getName() === name;
      }
    }
    class Handler extends DefaultHttpSecurityExpressionHandler {
      protected override createSecurityExpressionRoot(authentication, object) {
        return this.configureRoot(new Root(authentication, object));
      }
    }
    expect(await grants("isNamed('alice')", new Handler())).to.be.true;
  });

  it('finds a misspelt check before any request', () => {
    expect(() => new WebExpressionAuthorizationManager("request != null and hasRol('A')").checkNames()).to.throw('position 20');
  });
});

describe('ELRequestMatcher', () => {
  it('matches by address and header', () => {
    expect(new ELRequestMatcher("hasIpAddress('192.0.2.9') and hasHeader('X-A', 'b')").matches(request)).to.be.true;
    expect(new ELRequestMatcher("hasHeader('X-B', '')").matches(request)).to.be.false;
  });
});
