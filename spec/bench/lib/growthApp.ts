// The application that growth.mjs measures. ROUTES and BEANS in the environment set its size.
import {
  Bean,
  BCryptPasswordEncoder,
  Component,
  Customizer,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpSessionSecurityContextRepository,
  InMemoryUserDetailsManager,
  RestController,
  SecurityContextImpl,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
  User,
  UserDetailsService,
  UsernamePasswordAuthenticationToken,
} from 'vernal';

const ROUTES = Number(process.env.ROUTES ?? 10);
const BEANS = Number(process.env.BEANS ?? 0);
const HASH = await new BCryptPasswordEncoder().encode('wonder');

@RestController
class Pages {
  @GetMapping('/public')
  open(): string {
    return 'hello';
  }

  /** Logs a new session in without a password's cost, so that many can be made. */
  @GetMapping('/enter')
  enter(request: HttpServletRequest): string {
    const user = User.withUsername('alice').password('').roles('USER').build();
    const login = UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
    const session = request.getSession();
    session.setAttribute(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY, new SecurityContextImpl(login));
    return `JSESSIONID=${session.getId()}`;
  }
}

for (let index = 0; index < ROUTES; index++) {
  const descriptor = { value: () => 'item' };
  Object.defineProperty(Pages.prototype, `item${index}`, descriptor);
  Reflect.defineMetadata('design:paramtypes', [], Pages.prototype, `item${index}`);
  GetMapping(`/shop/area${index}/{id}`)(Pages.prototype, `item${index}`, descriptor);
}

// Each is given an earlier one, which is found by its type.
const services: (new () => object)[] = [];
for (let index = 0; index < BEANS; index++) {
  const service = class {
    constructor(readonly earlier?: object) {}
  };
  Reflect.defineMetadata('design:paramtypes', [index === 0 ? Pages : services[index >> 1]], service);
  Component(`service${index}`)(service);
  services.push(service);
}

@SpringBootApplication({ components: [Pages, ...services] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  site(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => {
        rules.requestMatchers('/public', '/enter', '/error').permitAll();
        for (let index = 0; index < ROUTES; index++) rules.requestMatchers(`/shop/area${index}/**`).hasRole('USER');
        rules.anyRequest().denyAll();
      })
      .httpBasic(Customizer.withDefaults())
      .build();
  }

  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(User.withUsername('alice').password(`{bcrypt}${HASH}`).roles('USER').build());
  }
}
