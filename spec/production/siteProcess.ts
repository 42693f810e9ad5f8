import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bean, DependsOn, Filter, Order, SpringApplication } from 'vernal';
import { Site, pause } from './site.js';

const step = (text: string) => console.log(`step: ${text}`);
const filter = (name: string): Filter => ({
  doFilter: (request, response, chain) => chain.doFilter(request, response),
  destroy: () => step(`${name} filter destroyed`),
});

pause.at = async (what) => {
  if (what !== 'slow' && what !== 'endless') return;
  step(`${what} began`);
  await (what === 'slow' ? once(process, 'SIGTERM').then(() => sleep(50)) : new Promise(() => {}));
  step(`${what} ended`);
};

class Parts {
  @Bean({ type: Filter })
  @Order(1)
  outer() {
    return filter('outer');
  }

  @Bean({ type: Filter })
  @Order(2)
  inner() {
    return filter('inner');
  }

  @Bean
  @DependsOn('pool')
  service() {
    return { close: () => step('service destroyed') };
  }

  @Bean
  pool() {
    return { close: () => step('pool destroyed') };
  }
}

await new SpringApplication(Site, Parts).run('--server.address=127.0.0.1', process.argv.slice(2));
