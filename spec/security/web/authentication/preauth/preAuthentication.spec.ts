import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import {
  AbstractPreAuthenticatedProcessingFilter,
  type Authentication,
  type AuthenticationException,
  AuthorityUtils,
  BadCredentialsException,
  Filter,
  type GrantedAuthority,
  type HttpServletRequest,
  type HttpServletResponse,
  PreAuthenticatedAuthenticationProvider,
  PreAuthenticatedGrantedAuthoritiesUserDetailsService,
  PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails,
  ProviderManager,
  RequestAttributeAuthenticationFilter,
  SecurityContextHolder,
  SimpleGrantedAuthority,
  SubjectX500PrincipalExtractor,
  X509AuthenticationFilter,
} from 'vernal';
import { currentName, usersOf } from '../../../../support/principals.js';
import { requireProgram } from '../../../../support/programs.js';
import { later, securedSites } from '../../../../support/securedSites.js';

function knowing(filter: AbstractPreAuthenticatedProcessingFilter) {
  const provider = new PreAuthenticatedAuthenticationProvider();
  provider.setPreAuthenticatedUserDetailsService((token) => usersOf('alice', 'bob', 'locked')(token.getName()));
  filter.setAuthenticationManager(new ProviderManager(provider));
  return filter;
}

describe('AbstractPreAuthenticatedProcessingFilter', () => {
  const start = securedSites();

  class ByParameter extends AbstractPreAuthenticatedProcessingFilter {
    protected async getPreAuthenticatedPrincipal(request: HttpServletRequest) {
      await later();
      return request.getParameter('user');
    }

    protected async getPreAuthenticatedCredentials(request: HttpServletRequest) {
      return request.getParameter('bare') === null ? 'N/A' : null;
    }

    protected override async principalChanged(request: HttpServletRequest, current: Authentication) {
      return request.getParameter('keep') === null && super.principalChanged(request, current);
    }

    protected override async successfulAuthentication(
      request: HttpServletRequest,
      response: HttpServletResponse,
      result: Authentication,
    ) {
      await super.successfulAuthentication(request, response, result);
      response.getWriter().write('welcome ');
    }

    protected override async unsuccessfulAuthentication(
      request: HttpServletRequest,
      response: HttpServletResponse,
      failed: AuthenticationException,
    ) {
      await super.unsuccessfulAuthentication(request, response, failed);
      response.getWriter().write(`${failed.name} `);
    }
  }

  it('calls each hook, waits for it, and uses what it gives', async () => {
    const filter = knowing(new ByParameter());
    filter.setCheckForPrincipalChanges(true);
    const browser = (await start([filter])).browser();
    for (const [query, text] of [
      ['', 'nobody'],
      ['user=alice&bare', 'ProviderNotFoundException nobody'],
      ['user=locked', 'LockedException nobody'],
      ['user=alice', 'welcome alice'],
      ['user=alice', 'alice'],
      ['user=bob&keep', 'alice'],
      ['user=bob', 'welcome bob'],
      ['', 'nobody'],
    ]) {
      expect((await browser(`GET /?${query}`)).text, query).to.equal(text);
    }
  });

  it('throws a failure on when told not to continue', async () => {
    const filter = knowing(new ByParameter());
    filter.setContinueFilterChainOnUnsuccessfulAuthentication(false);
    expect((await (await start([filter])).send('GET /?user=locked')).status).to.equal(500);
  });

  it('takes the user from an attribute, and the authorities from the details', async () => {
    const provider = new PreAuthenticatedAuthenticationProvider();
    provider.setPreAuthenticatedUserDetailsService(
      new (class extends PreAuthenticatedGrantedAuthoritiesUserDetailsService {
        protected override createUserDetails(token: Authentication, authorities: readonly GrantedAuthority[]) {
          return super.createUserDetails(token, [...authorities, new SimpleGrantedAuthority('HOOK')]);
        }
      })(),
    );
    provider.setGrantedAuthoritySupplier(() => AuthorityUtils.createAuthorityList('FURTHER', 'HOOK'));
    const filter = new RequestAttributeAuthenticationFilter();
    filter.setAuthenticationManager(new ProviderManager(provider));
    filter.setAuthenticationDetailsSource(
      (request) =>
        new PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails(request, AuthorityUtils.createAuthorityList('GATE')),
    );
    const naming = Filter.of(
      (request, response, chain) => (
        request.setAttribute('REMOTE_USER', request.getParameter('user')),
        chain.doFilter(request, response)
      ),
    );
    const site = await start(
      [naming, filter],
      () => `${currentName()} ${SecurityContextHolder.getContext().getAuthentication()!.getAuthorities().join()}`,
    );
    expect((await site.send('GET /?user=carol')).text).to.equal('carol GATE,HOOK,FURTHER');
    expect((await site.send('GET /')).status).to.equal(500);
  });
});

describe('X509AuthenticationFilter', () => {
  const start = securedSites();
  let certificateOf: (subject: string) => X509Certificate;

  before(function () {
    const openssl = requireProgram(this, 'openssl', 'OpenSSL');
    const options = 'req -x509 -newkey ed25519 -nodes -keyout /dev/null -subj'.split(' ');
    certificateOf = (subject) => new X509Certificate(execFileSync(openssl, [...options, subject], { stdio: 'pipe' }));
  });

  it("logs in the subject of the container's certificate", async () => {
    const chain = [certificateOf('/O=Shop/CN=alice')];
    const presenting = Filter.of((request, response, next) => {
      if (request.getParameter('certificate') !== null) request.setAttribute('jakarta.servlet.request.X509Certificate', chain);
      return next.doFilter(request, response);
    });
    const site = await start([presenting, knowing(new X509AuthenticationFilter())]);
    expect([(await site.send('GET /?certificate')).text, (await site.send('GET /')).text]).to.eql(['alice', 'nobody']);
  });

  it('reads the most specific common name or the address, never text that only looks like one', () => {
    const extractor = new SubjectX500PrincipalExtractor();
    const certificate = certificateOf('/CN=Users/CN=Doe, Jo/OU=x,CN=root/emailAddress=jo@shop.test');
    expect(extractor.extractPrincipal(certificate)).to.equal('Doe, Jo');
    expect(() => extractor.extractPrincipal(certificateOf('/OU=CN=root'))).to.throw(BadCredentialsException);
    extractor.setExtractPrincipalNameFromEmail(true);
    expect(extractor.extractPrincipal(certificate)).to.equal('jo@shop.test');
  });
});
