import {
  GetMapping,
  HttpSession,
  RestController,
  SecurityAutoConfiguration,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';

@RestController
@SpringBootApplication({ exclude: [SecurityAutoConfiguration] })
class App {
  @GetMapping('/')
  home(): string {
    return 'home';
  }

  @GetMapping('/session')
  session(session: HttpSession): string {
    return session.getId();
  }
}

await SpringApplication.run(App, '--server.address=127.0.0.1', ...process.argv.slice(2));
