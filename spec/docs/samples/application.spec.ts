import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import sinon from 'sinon';
import { expect } from 'chai';
import {
  AnnotationConfigApplicationContext,
  Bean,
  Component,
  ComponentScan,
  Configuration,
  ConfigurationProperties,
  ConstructorProperties,
  Duration,
  explainRequest,
  FieldType,
  GetMapping,
  ImportResource,
  LogFactory,
  ObservationRegistry,
  PathVariable,
  PostMapping,
  PropertyType,
  RequestBody,
  RequestMapping,
  ResponseEntity,
  RestController,
  SecurityObservationSettings,
  Service,
  SpringApplication,
  SpringBootApplication,
  Value,
} from 'vernal';
import { content, get, httpBasic, post, status } from 'vernal/test';
import { captureLogs } from '../../support/captureLogs.js';
import { useBoot } from '../../support/bootApplication.js';
import { chainOf } from '../../support/securedApplication.js';
import { sample, useSamples } from './support.js';

describe("The manual's sample of", () => {
  const { start, site } = useSamples();
  const { boot } = useBoot();

  it("main.ts passes the program's arguments on", async () => {
    const run = sinon.spy(SpringApplication, 'run');
    sinon.stub(process, 'argv').value(['node', 'main.js', '--server.port=-1', '--expenses.approval-limit=7']);
    await import('../../../examples/porting/main.js');
    const context = await run.firstCall.returnValue;
    const limit = context.getEnvironment().getProperty('expenses.approval-limit');
    await context.close();
    expect(limit).to.equal('7');
  });

  it('@ConfigurationProperties is filled and converted', async () => {
    @Component
    @ConfigurationProperties('shop')
    class ShopProperties {
      pageSize = 20; // shop.page-size, or SHOP_PAGESIZE
      cartTimeout = Duration.ofMinutes(5); // shop.cart-timeout=90s
    }
    const { context } = await start([ShopProperties], '--shop.page-size=7', '--shop.cart-timeout=90s');
    const { pageSize, cartTimeout } = context.getBean(ShopProperties);
    expect([pageSize, cartTimeout.toSeconds()]).to.eql([7, 90]);
  });

  it('a bean context awaits a bean, injects it and closes it', async () => {
    class Pool {
      closed = false;
      constructor(readonly timeout: Duration) {}
      static open = (timeout: Duration) => Promise.resolve(new Pool(timeout));
      close() {
        this.closed = true;
      }
    }
    @Service
    class Orders {
      constructor(readonly pool: Pool) {}
    }

    @Configuration
    @ComponentScan({ components: [Orders] })
    class ShopConfig {
      @Bean({ type: Pool })
      async pool(@Value('${shop.timeout:20s}') timeout: Duration): Promise<Pool> {
        return await Pool.open(timeout);
      }
    }

    const context = new AnnotationConfigApplicationContext(ShopConfig);
    await context.refresh();
    const orders = context.getBean(Orders);
    await context.close(); // calls the pool's close()
    expect([orders.pool.timeout.toSeconds(), orders.pool.closed]).to.eql([20, true]);
  });

  it('a controller binds a path variable and a JSON body', async () => {
    class Order {
      item = '';
      @FieldType('int') quantity = 1;
      @FieldType([String]) tags: string[] = [];
    }

    @RestController
    @RequestMapping('/orders')
    class Orders {
      @GetMapping('/{id}')
      show(@PathVariable({ name: 'id', type: 'int' }) id: number): string {
        return `Order ${id}`;
      }

      @PostMapping({ consumes: 'application/json' })
      place(@RequestBody order: Order): ResponseEntity<Order> {
        return ResponseEntity.created('/orders/1').body(order);
      }
    }
    const { mvc } = await site(
      Orders,
      chainOf((http) => http.csrf((tokens) => tokens.disable())),
    );
    const place = (body: object) => mvc.perform(post('/orders').contentType('application/json').content(JSON.stringify(body)));
    await mvc.perform(get('/orders/7')).andExpect(content().string('Order 7'));
    await place({ item: 'tea', quantity: '2' })
      .andExpect(status().isCreated())
      .andExpect(content().json({ item: 'tea', quantity: 2, tags: [] }));
    await place({ quantity: 'many' }).andExpect(status().isBadRequest());
  });

  it('explainRequest gives a verdict', async () => {
    const { context } = await site(chainOf((http) => http.authorizeHttpRequests((rules) => rules.anyRequest().hasRole('ADMIN'))));
    const { verdict } = await explainRequest(context, 'GET', '/admin', { roles: ['USER'] });
    expect(verdict).to.equal('denied');
  });

  it('a log sink gets each record', async () => {
    const lines: string[] = [];
    const write = (line: string) => lines.push(line);
    await captureLogs(() => {
      LogFactory.setSink(({ level, logger, message, error }) => write(`${level} ${logger}: ${message} ${error?.stack ?? ''}`));
      LogFactory.getLog('com.acme.Orders').info('Open for business');
    });
    expect(lines).to.eql(['info com.acme.Orders: Open for business ']);
  });

  it('observation makes the spans that its settings ask for', async () => {
    const exporter = new InMemorySpanExporter();
    const tracerProvider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
    @Configuration
    class Tracing {
      @Bean
      observationRegistry(): ObservationRegistry {
        return ObservationRegistry.create(tracerProvider);
      }

      @Bean
      observationSettings(): SecurityObservationSettings {
        return SecurityObservationSettings.withDefaults().shouldObserveAuthorizations(false).build();
      }
    }
    const { mvc } = await site(Tracing);
    await mvc.perform(get('/').with(httpBasic('alice', 'pw'))).andExpect(status().isOk());
    expect([...new Set(exporter.getFinishedSpans().map(({ name }) => name))]).to.eql(['authenticate usernamepassword']);
  });

  it('@ImportResource makes an offered class, with converted values', async () => {
    @ConstructorProperties({ name: String, seats: Number }) // or ['name', 'seats'], with decorator metadata
    class Cafe {
      open = false;

      constructor(
        readonly name: string,
        readonly seats: number,
      ) {}

      @PropertyType(Boolean) // or [Number], { mapOf: Number }, Duration, an Enum, Function for a class name
      setOpen(open: boolean): void {
        this.open = open;
      }
    }
    const location = `file:${sample('beans.xml')}`;
    @SpringBootApplication
    @ImportResource({ locations: location, classes: { 'com.acme': { Cafe }, 'com.acme.old.Diner': Cafe } })
    class App {}
    const { context } = await boot(App, '--server.port=-1');
    expect({ ...context.getBean('cafe', Cafe) }).to.eql({ name: 'Corner', seats: 12, open: true });
    expect(context.getBean('diner', Cafe).seats).to.equal(30);
  });
});
