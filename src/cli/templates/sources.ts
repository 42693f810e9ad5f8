// A new application's own code.
import { randomBytes } from 'node:crypto';

const PROPERTIES = `# Every login changes the session id and the CSRF token, those too where Spring keeps them.
vernal.security.renew-at-login=true

# For development only. Elsewhere, declare a UserDetailsService bean, and remove these lines.
server.address=127.0.0.1
spring.security.user.name=user
spring.security.user.password=${randomBytes(9).toString('base64url')}
spring.security.user.roles=USER
`;

const MAIN = `import { SpringApplication } from 'vernal';
import { App } from './App.js';

const context = await SpringApplication.run(App, ...process.argv.slice(2));

console.log(\`Open http://127.0.0.1:\${context.getWebServer().getPort()}/me, and log in as resources/application.properties says.\`);
`;

const APP = `import { Bean, Customizer, DispatcherType, HttpSecurity, SecurityFilterChain, SpringBootApplication } from 'vernal';
import { Pages } from './Pages.js';
import { TimingFilter } from './TimingFilter.js';

@SpringBootApplication({ components: [Pages, TimingFilter] })
export class App {
  @Bean
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => {
        rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
        rules.requestMatchers('/').permitAll();
        rules.requestMatchers('/admin/**').hasRole('ADMIN');
        rules.anyRequest().authenticated();
      })
      .formLogin(Customizer.withDefaults())
      .httpBasic(Customizer.withDefaults())
      .build();
  }
}
`;

const PAGES = `import { Authentication, GetMapping, RestController } from 'vernal';

@RestController
export class Pages {
  @GetMapping({ path: '/', produces: 'text/plain' })
  home(): string {
    return 'Anyone may read this. /me needs a login, and /admin needs the role ADMIN.';
  }

  @GetMapping({ path: '/me', produces: 'text/plain' })
  me(authentication: Authentication): string {
    return \`Hello, \${authentication.getName()}.\`;
  }

  @GetMapping({ path: '/admin', produces: 'text/plain' })
  admin(): string {
    return 'For administrators.';
  }
}
`;

const FILTER = `import { Component, FilterChain, HttpServletRequest, HttpServletResponse, OncePerRequestFilter } from 'vernal';

/** As a bean, it runs for every request that security lets through. */
@Component
export class TimingFilter extends OncePerRequestFilter {
  protected async doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    const start = Date.now();
    // Without this await, "npm run lint" fails.
    await chain.doFilter(request, response);
    this.logger.info(\`\${request.getMethod()} \${request.getServletPath()} took \${Date.now() - start} ms\`);
  }
}
`;

const SPEC = `import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { explainRequest, SpringApplication } from 'vernal';
import { App } from './App.js';

const context = await SpringApplication.run(App, '--server.port=0', '--spring.security.user.password=pw', '--logging.level.root=warn');
const origin = \`http://127.0.0.1:\${context.getWebServer().getPort()}\`;

describe('App', () => {
  after(() => context.close());

  it('shows the home page to anyone', async () => {
    assert.equal((await fetch(\`\${origin}/\`)).status, 200);
  });

  it('greets only a user who has logged in', async () => {
    assert.equal((await fetch(\`\${origin}/me\`)).status, 401);
    const response = await fetch(\`\${origin}/me\`, { headers: { authorization: \`Basic \${btoa('user:pw')}\` } });
    assert.equal(await response.text(), 'Hello, user.');
  });

  it('keeps /admin for administrators', async () => {
    assert.equal((await explainRequest(context, 'GET', '/admin', { roles: ['USER'] })).verdict, 'denied');
    assert.equal((await explainRequest(context, 'GET', '/admin', { roles: ['ADMIN'] })).verdict, 'granted');
  });
});
`;

export const SOURCE_FILES: Readonly<Record<string, string>> = {
  'resources/application.properties': PROPERTIES,
  'src/main.ts': MAIN,
  'src/App.ts': APP,
  'src/Pages.ts': PAGES,
  'src/TimingFilter.ts': FILTER,
  'src/App.spec.ts': SPEC,
};
