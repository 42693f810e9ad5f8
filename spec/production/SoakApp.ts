import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Bean,
  BCryptPasswordEncoder,
  CsrfToken,
  Customizer,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  InMemoryUserDetailsManager,
  MultipartFile,
  PostMapping,
  PutMapping,
  RequestParam,
  RestController,
  SecurityContextHolder,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsService,
} from 'vernal';

const caller = () => SecurityContextHolder.getContext().getAuthentication()?.getName() ?? 'nobody';
const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** Each handler names its caller after an await, when other requests have had their turn. */
@RestController
class Pages {
  @GetMapping('/public')
  open(): string {
    return caller();
  }

  @GetMapping('/csrf')
  csrf(token: CsrfToken): string {
    return token.getToken();
  }

  @GetMapping('/me')
  async me(request: HttpServletRequest): Promise<string> {
    await sleep(Math.random() * 40);
    return `${caller()} ${request.getRemoteUser()}`;
  }

  @PostMapping('/upload')
  async upload(@RequestParam('file') file: MultipartFile): Promise<string> {
    return `${digest(await file.getBytes())} ${caller()}`;
  }

  @PutMapping('/stream')
  async stream(request: HttpServletRequest): Promise<string> {
    return `${digest(await request.getInputStream().readAllBytes())} ${caller()}`;
  }

  @GetMapping('/download')
  async download(response: HttpServletResponse): Promise<void> {
    for (let count = 0; count < 8; count++) {
      response.getOutputStream().write(Buffer.alloc(32 * 1024));
      response.flushBuffer();
      await sleep(5);
    }
  }

  @GetMapping('/vitals')
  async vitals(): Promise<object> {
    // Buffers are freed a turn after the collection that finds them dead.
    globalThis.gc!();
    await sleep(20);
    globalThis.gc!();
    const { heapUsed, external, rss } = process.memoryUsage();
    const [descriptors, handles] = [readdirSync('/dev/fd').length, process.getActiveResourcesInfo().length];
    return { heapUsed, external, rss, descriptors, handles };
  }
}

/** What spec/bench/soak.mjs loads: the default chain, and users `user0` to `user15` whose password is `pw`. */
@SpringBootApplication({ components: [Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) =>
        rules.requestMatchers('/public', '/csrf', '/vitals', '/error').permitAll().anyRequest().hasRole('USER'),
      )
      .formLogin(Customizer.withDefaults())
      .build();
  }

  @Bean
  passwordEncoder(): BCryptPasswordEncoder {
    return new BCryptPasswordEncoder(4);
  }

  @Bean({ type: UserDetailsService })
  async users(): Promise<UserDetailsService> {
    const password = await this.passwordEncoder().encode('pw');
    const users = Array.from({ length: 16 }, (_, at) => User.withUsername(`user${at}`).password(password).roles('USER').build());
    return new InMemoryUserDetailsManager(...users);
  }
}
