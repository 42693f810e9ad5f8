import { GetMapping, RestController, SpringApplication, SpringBootApplication } from 'vernal';

class App {
  hello() {
    return 'hello';
  }
}
GetMapping('/')(App.prototype, 'hello');
RestController()(App);
SpringBootApplication()(App);

await SpringApplication.run(App, ...process.argv.slice(2));
