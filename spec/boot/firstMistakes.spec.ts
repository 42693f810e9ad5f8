import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';

describe('A first port', () => {
  const { boot, folderOf } = useBoot();

  it('scans the folder of its main module from a test, without starting the application again', async () => {
    const vernal = JSON.stringify(import.meta.resolve('vernal'));
    const folder = folderOf({
      'main.mjs': `import { SpringApplication } from ${vernal};\nawait SpringApplication.run(missing);`,
      'shelf.mjs': `import { Service } from ${vernal};\nexport class Shelf {}\nService(Shelf);`,
    });
    @v.ComponentScan({ basePackages: [pathToFileURL(folder)] })
    class Scan {}
    const { context } = await boot(bareApplication(Scan));
    expect(context.containsBean('shelf')).to.equal(true);
  });

  it("is warned of a filter's URL pattern that is written as a route's", async () => {
    class Filters {
      @v.Bean
      audit(): v.FilterRegistrationBean {
        const registration = new v.FilterRegistrationBean(v.Filter.of((_request, response) => response.setStatus(418)));
        registration.addUrlPatterns('/api/**', '/shop/*/cart', '/admin/*', '*.do', '/exact');
        return registration;
      }
    }
    let app;
    const logs = await captureLogs(async () => (app = await boot(bareApplication(Filters))), 'warn');
    expect(logs.map(({ message }) => /^Filter 'audit' has the URL pattern "(.*?)"/.exec(message)?.[1])).to.eql([
      '/api/**',
      '/shop/*/cart',
    ]);
    expect([(await app.send('GET /api/a')).status, (await app.send('GET /admin/a/b')).status]).to.eql([404, 418]);
  });

  it('is told to use a class for a body that it declares as an interface', async () => {
    interface Order {
      item: string;
    }
    @v.RestController
    class Orders {
      @v.PostMapping('/orders')
      place(@v.RequestBody order: Order) {
        return order;
      }
    }
    @v.SpringBootApplication({ components: [Orders] })
    class App {}
    expect((await failureOf(() => boot(App))).message).to.include('Declare the body as a class');
  });
});
