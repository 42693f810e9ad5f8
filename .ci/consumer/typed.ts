import {
  Bean,
  GetMapping,
  HttpSecurity,
  RestController,
  SecurityFilterChain,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';

// Types are stated in the decorators, so that this file also runs under tsx, which emits no metadata.
@RestController
class Pages {
  @GetMapping('/')
  hello(): string {
    return 'hello';
  }
}

@SpringBootApplication({ components: [Pages] })
class App {
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  chain(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .httpBasic(() => undefined)
      .build();
  }
}

await SpringApplication.run(App, ...process.argv.slice(2));
