import {
  Bean,
  Configuration,
  DelegatingPasswordEncoder,
  FindByIndexNameSessionRepository,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  NoOpPasswordEncoder,
  PasswordEncoder,
  RequestMapping,
  RestController,
  SecurityFilterChain,
  SessionRegistry,
  SpringBootApplication,
  SpringSessionBackedSessionRegistry,
} from 'vernal';
import { TwoUsers } from '../support/securedApplication.js';

/** What `/do` does. */
export const script = { action: (_request: HttpServletRequest, _response: HttpServletResponse): unknown => null };

@RestController
class Pages {
  @RequestMapping('/public')
  open(): string {
    return 'open';
  }

  @RequestMapping('/me')
  me(request: HttpServletRequest): string {
    return `${request.getRemoteUser()} ${request.getSession().getAttribute('note')}`;
  }

  @RequestMapping('/do')
  async act(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await script.action(request, response);
  }
}

@Configuration
class OneSessionEach {
  @Bean
  chain(http: HttpSecurity, registry: SessionRegistry): SecurityFilterChain {
    return http
      .securityMatcher('/me', '/do', '/login', '/logout')
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .formLogin(() => {})
      .csrf((csrf) => csrf.disable())
      .sessionManagement((sessions) => sessions.maximumSessions(1).maxSessionsPreventsLogin(true).sessionRegistry(registry))
      .build();
  }

  @Bean
  rest(http: HttpSecurity): SecurityFilterChain {
    return http.authorizeHttpRequests((requests) => requests.anyRequest().permitAll()).build();
  }

  /** Spares each first login the upgrade of its password to bcrypt. */
  @Bean
  passwordEncoder(): PasswordEncoder {
    return new DelegatingPasswordEncoder('noop', new Map([['noop', NoOpPasswordEncoder.getInstance()]]));
  }

  @Bean
  registry(sessions: FindByIndexNameSessionRepository): SessionRegistry {
    return new SpringSessionBackedSessionRegistry(sessions);
  }
}

/** Form login with one session for each user, on an indexed store. */
@SpringBootApplication({ components: [Pages, TwoUsers, OneSessionEach] })
export class Site {}

export const INDEXED = '--spring.session.data.redis.repository-type=indexed';
export const logIn = (site, user = 'alice') => site.send('POST /login', { body: `username=${user}&password=pw` });
export const as = ({ cookie }) => ({ headers: { cookie } });
