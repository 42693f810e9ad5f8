import {
  BCryptPasswordEncoder,
  Bean,
  type Class,
  ConditionalOnMissingBean,
  Configuration,
  DelegatingPasswordEncoder,
  HttpSecurity,
  HttpServletRequest,
  InMemoryUserDetailsManager,
  NoOpPasswordEncoder,
  PasswordEncoder,
  RequestMapping,
  RestController,
  SecurityContextHolder,
  SecurityFilterChain,
  SpringBootApplication,
  User,
  UserDetailsService,
} from 'vernal';
import { useBoot } from './bootApplication.js';

/** Answers every path with who asked. */
@RestController
export class WhoAmI {
  @RequestMapping('/**')
  page(request: HttpServletRequest): string {
    return `${request.getRequestURI()} as ${SecurityContextHolder.getContext().getAuthentication()?.getName() ?? 'nobody'}`;
  }
}

/** alice (USER) and root (ADMIN), both with the password `pw`. */
@Configuration
export class TwoUsers {
  /** The default's work, at a 64th of its cost. */
  @Bean
  @ConditionalOnMissingBean
  quickPasswordEncoder(): PasswordEncoder {
    return new DelegatingPasswordEncoder('bcrypt', {
      bcrypt: new BCryptPasswordEncoder(4),
      noop: NoOpPasswordEncoder.getInstance(),
    });
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('{noop}pw').roles('USER').build(),
      User.withUsername('root').password('{noop}pw').roles('ADMIN').build(),
    );
  }
}

/** A configuration with one chain. */
export function chainOf(configure: (http: HttpSecurity) => unknown): Class {
  @Configuration
  class OneChain {
    @Bean
    chain(http: HttpSecurity): SecurityFilterChain {
      configure(http);
      return http.build();
    }
  }
  return OneChain;
}

export const basic = (user: string, password = 'pw') => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });

/** Gives a function that starts Boot applications on loopback, each closed after its spec. Call it inside `describe`. */
export function applications() {
  const { boot } = useBoot();

  return async (components: Class[], { exclude = [] as Class[], args = [] as string[] } = {}) => {
    @SpringBootApplication({ components, exclude })
    class App {}
    const { context, port } = await boot(App, '--server.shutdown=immediate', ...args);
    const origin = `http://127.0.0.1:${port}`;

    async function send(line: string, headers: Record<string, string> = {}, body?: string | URLSearchParams) {
      const [method, path] = line.split(' ');
      const response = await fetch(origin + path, { method, headers, body, redirect: 'manual' });
      const cookie = response.headers
        .getSetCookie()
        .map((each) => each.split(';')[0])
        .join('; ');
      const location = response.headers.get('location')?.replace(origin, '');
      return { status: response.status, headers: response.headers, text: await response.text(), location, cookie };
    }
    return { context, send };
  };
}
