import { expect } from 'chai';
import {
  AccessDecisionVoter,
  Authentication,
  AuthenticationManagerBuilder,
  AuthorizationDecision,
  Bean,
  type Class,
  ConfigAttribute,
  Configuration,
  DispatcherType,
  FilterInvocation,
  HttpMethod,
  HttpSecurity,
  RoleHierarchy,
  RoleHierarchyImpl,
  UnanimousBased,
  WebExpressionAuthorizationManager,
  WebExpressionVoter,
  WebSecurity,
  WebSecurityConfigurerAdapter,
} from 'vernal';
import { csrf, del, get, httpBasic, MockHttpServletRequestBuilder, MockMvc, post, status, user } from 'vernal/test';
import { chainOf } from '../../support/securedApplication.js';
import { useSamples } from './support.js';

describe("The manual's sample of", () => {
  const { site } = useSamples();
  /** The status that alice, who is a USER, gets for each request. */
  async function statuses(mvc: MockMvc, ...requests: MockHttpServletRequestBuilder[]) {
    const results = await Promise.all(requests.map((request) => mvc.perform(request.with(user('alice')).with(csrf()))));
    return results.map((result) => result.getResponse().getStatus());
  }

  it('rules decides by the first that fits, and follows a hierarchy', async () => {
    const chain = chainOf((http) => {
      http.authorizeHttpRequests((rules) => {
        rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
        rules.requestMatchers('/', '/assets/**').permitAll();
        rules.requestMatchers(HttpMethod.DELETE, '/orders/*').hasRole('EDITOR');
        rules
          .requestMatchers('/users/{name}/**')
          .hasVariable('name')
          .equalTo((user) => user.getName());
        rules.anyRequest().authenticated();
      });
    });
    @Configuration
    class Roles {
      @Bean
      roleHierarchy(): RoleHierarchy {
        return RoleHierarchyImpl.fromHierarchy('ROLE_ADMIN > ROLE_EDITOR > ROLE_USER');
      }
    }
    const { mvc } = await site(chain, Roles);
    expect(await statuses(mvc, get('/orders/1'), del('/orders/1'), get('/users/alice/a'), get('/users/bob/a'))).to.eql([
      200, 403, 200, 403,
    ]);
    await mvc.perform(del('/orders/1').with(user('root').roles('ADMIN')).with(csrf())).andExpect(status().isOk());
    await mvc.perform(get('/assets/a.css')).andExpect(status().isOk());
    await mvc.perform(get('/orders/1')).andExpect(status().isForbidden());
  });

  it('a function and an expression as managers reads path variables', async () => {
    const teams = { includes: (team: string | undefined, name: string) => Promise.resolve(team === 'red' && name === 'alice') };
    const chain = chainOf((http) =>
      http.authorizeHttpRequests((rules) => {
        rules.requestMatchers('/teams/{team}/**').access(async (authentication, context) => {
          const member = await teams.includes(context.getVariables().get('team'), authentication().getName());
          return new AuthorizationDecision(member);
        });
        const owner = new WebExpressionAuthorizationManager("hasRole('USER') and #name == authentication.name");
        rules.requestMatchers('/diaries/{name}').access(owner);
      }),
    );
    const paths = ['/teams/red/a', '/teams/blue/a', '/diaries/alice', '/diaries/bob'];
    expect(await statuses((await site(chain)).mvc, ...paths.map((path) => get(path)))).to.eql([200, 403, 200, 403]);
  });

  it('an adapter guards, ignores and logs in', async () => {
    @Configuration
    class Site extends WebSecurityConfigurerAdapter {
      override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
        if (target instanceof HttpSecurity) {
          const rules = target.authorizeRequests();
          rules.antMatchers('/admin/**').hasRole('ADMIN');
          rules.antMatchers('/users/{name}/**').access('#name == authentication.name');
          rules.anyRequest().authenticated().and().formLogin().and().httpBasic();
        } else if (target instanceof WebSecurity) {
          target.ignoring().antMatchers('/**/*.css');
        } else {
          super.configure(target);
        }
      }
    }
    const { mvc } = await site(Site);
    expect(await statuses(mvc, get('/admin/a'), get('/users/alice/a'), get('/users/bob/a'))).to.eql([403, 200, 403]);
    await mvc.perform(get('/admin/a.css')).andExpect(status().isOk());
    await mvc.perform(get('/admin/a').with(httpBasic('root', 'pw'))).andExpect(status().isOk());
  });

  it('a voter refuses writes', async () => {
    class ReadOnlyVoter implements AccessDecisionVoter<FilterInvocation> {
      supports(_subject: ConfigAttribute | Class): boolean {
        return true;
      }

      vote(caller: Authentication, invocation: FilterInvocation): number {
        const readOnly = caller.getAuthorities().some((each) => each.getAuthority() === 'ROLE_READONLY');
        const writes = invocation.getRequest().getMethod() !== 'GET';
        return readOnly && writes ? AccessDecisionVoter.ACCESS_DENIED : AccessDecisionVoter.ACCESS_ABSTAIN;
      }
    }
    const manager = new UnanimousBased([new WebExpressionVoter(), new ReadOnlyVoter()]);
    const { mvc } = await site(
      chainOf((http) => http.authorizeRequests().accessDecisionManager(manager).anyRequest().authenticated()),
    );
    const guest = user('guest').roles('READONLY');
    await mvc.perform(get('/').with(guest)).andExpect(status().isOk());
    await mvc.perform(post('/').with(guest).with(csrf())).andExpect(status().isForbidden());
    expect(await statuses(mvc, post('/'))).to.eql([200]);
  });
});
