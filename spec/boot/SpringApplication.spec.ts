import { expect } from 'chai';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { FROM_SOURCE, Program } from '../support/processes.js';
import { freePort } from '../support/programs.js';
import { eventually } from '../support/rawHttp.js';
import { CONNECTORS, servletOf } from '../support/serve.js';

@v.Configuration
class Greeting {
  @v.Bean
  hello(): v.Servlet {
    return servletOf((_request, response) => response.getWriter().write('hello'));
  }
}

describe('SpringApplication', () => {
  const { boot } = useBoot();

  for (const connector of CONNECTORS) {
    it(`serves on ${connector}, says where in one line, and stops when the context closes`, async () => {
      let app;
      const args = [`--vernal.connector=${connector}`, '--server.servlet.context-path=/shop/'];
      const logs = await captureLogs(async () => (app = await boot(bareApplication(Greeting), ...args)));
      expect(logs).to.have.length(1);
      expect(logs[0].message).to.include(
        `http://127.0.0.1:${app.port}/shop/ on ${connector === 'uws' ? 'uWebSockets.js' : 'node:http'}`,
      );
      expect(app.environment.getProperty('local.server.port', Number)).to.equal(app.context.getWebServer().getPort());
      expect((await app.send('GET /shop/x')).text).to.equal('hello');
      await app.context.close();
      expect((await failureOf(app.send('GET /shop/x'))).code).to.equal('ECONNREFUSED');
    });
  }

  for (const arg of ['--server.port=-1', '--spring.main.web-application-type=none']) {
    it(`deploys without opening a port for ${arg}`, async () => {
      const { context } = await boot(bareApplication(Greeting), arg);
      expect(context.getWebServer().getPort()).to.equal(-1);
      expect(context.getServletContext().getServletRegistration('hello').getMappings()).to.eql(['/']);
    });
  }

  it('awaits initializers, events and both kinds of runner in order', async () => {
    const seen = [];
    @v.Configuration
    class Runners {
      @v.Bean
      @v.Order(2)
      second(): v.CommandLineRunner {
        return v.CommandLineRunner.of((...args) => void seen.push(`second ${args.at(-1)}`));
      }

      @v.Bean
      @v.Order(1)
      first(): v.ApplicationRunner {
        return v.ApplicationRunner.of(async (args) => {
          await new Promise(setImmediate);
          seen.push(`first ${args.getOptionValues('tag')} ${args.getNonOptionArgs()}`);
        });
      }
    }
    const application = new v.SpringApplication(bareApplication(Runners));
    application.addListeners((event) => seen.push(event.constructor.name));
    application.addInitializers(() => void seen.push('initializer'));
    await boot(application, '--tag=a', '--tag=b=c', 'file');
    expect(seen).to.eql([
      'ApplicationEnvironmentPreparedEvent',
      'initializer',
      'WebServerInitializedEvent',
      'ContextRefreshedEvent',
      'ApplicationStartedEvent',
      'first a,b=c file',
      'second file',
      'ApplicationReadyEvent',
    ]);
  });

  it('keeps what start-up puts in a holder from requests and from its caller', async () => {
    @v.Configuration
    class Leaky {
      @v.Bean
      leak(): v.CommandLineRunner {
        return v.CommandLineRunner.of(() => v.RequestContextHolder.setRequestAttributes({}));
      }

      @v.Bean
      page(): v.Servlet {
        return servletOf((_request, response) => response.getWriter().print(v.RequestContextHolder.getRequestAttributes()));
      }
    }
    const { send, context } = await boot(bareApplication(Leaky));
    expect((await send('GET /')).text).to.equal('null');
    await context.close();
    expect(v.RequestContextHolder.getRequestAttributes()).to.equal(null);
  });

  it('reports a taken port in one line without a stack, and destroys its beans', async () => {
    const { port } = await boot(bareApplication());
    let destroyed = false;
    class Held {
      @v.PreDestroy
      release() {
        destroyed = true;
      }
    }
    let failure;
    const logs = await captureLogs(async () => (failure = await failureOf(boot(bareApplication(Held), `--server.port=${port}`))));
    expect(failure).to.be.instanceOf(v.PortInUseException);
    expect(logs.map(({ level, error }) => [level, error])).to.eql([['error', undefined]]);
    expect(logs[0].message).to.include(`Port ${port} is already in use`).and.not.include('\n');
    expect(destroyed).to.equal(true);
  });

  it('names the place of a fault in a bean, and shows the stack with --debug', async () => {
    class Broken {
      constructor() {
        throw new TypeError('no luck');
      }
    }
    const [line] = await captureLogs(() => failureOf(boot(bareApplication(Broken))));
    expect(line.message).to.match(/broken.*no luck.*TypeError at new Broken .*SpringApplication\.spec\.ts/);
    const logs = await captureLogs(() => failureOf(boot(bareApplication(Broken), '--debug')));
    expect(logs.at(-1).error).to.be.instanceOf(v.BeanCreationException);
  });

  it('closes the port and tells listeners when a runner fails', async () => {
    let port, told;
    @v.Implements(v.CommandLineRunner)
    class Failing {
      run() {
        throw new Error('stop');
      }
    }
    const application = new v.SpringApplication(bareApplication(Failing));
    application.addListeners(
      v.ApplicationListener.of((event) => (port = event.getWebServer().getPort()), v.WebServerInitializedEvent),
    );
    application.addListeners(v.ApplicationListener.of((event) => (told = event.getException()), v.ApplicationFailedEvent));
    expect(await failureOf(boot(application))).to.equal(told);
    expect((await boot(bareApplication(), `--server.port=${port}`)).port).to.equal(port);
  });

  it('sets log levels and groups until the context closes, and leaves no signal listener', async () => {
    const listeners = process.listenerCount('SIGTERM');
    const { context } = await boot(bareApplication(), '--logging.group.mine=shop.a, shop.b', '--logging.level.mine=DEBUG');
    expect(v.LogFactory.getLog('shop.b.Cart').isDebugEnabled()).to.equal(true);
    await context.close();
    expect(v.LogFactory.getLog('shop.b.Cart').isDebugEnabled()).to.equal(false);
    expect(process.listenerCount('SIGTERM')).to.equal(listeners);
  });

  describe('as a process', function () {
    this.timeout(120_000);
    const launch = (port) =>
      new Program(process.execPath, [...FROM_SOURCE, 'spec/boot/fixtures/slowApplication.ts', `--server.port=${port}`]);

    it('finishes a request in flight on SIGTERM, destroys filters and then beans, and exits', async () => {
      const port = await freePort();
      const program = await launch(port).listening(port);
      const answer = fetch(`http://127.0.0.1:${port}/`).then((response) => response.text());
      await eventually(() => program.output.includes('step: request began'));
      await program.stop('SIGTERM');
      expect(await answer).to.equal('done');
      expect(program.output.match(/(?<=step: ).*/g)).to.eql([
        'request began',
        'request ended',
        'filter destroyed',
        'bean destroyed',
      ]);
      expect(program.child.exitCode).to.equal(143);
    });

    it('prints one line and exits with 1 when start-up fails', async () => {
      const program = launch('eighty');
      await program.exited;
      expect(program.output.trim().split('\n')).to.have.length(1);
      expect(program.output).to.include('server.port must be a whole number');
      expect(program.child.exitCode).to.equal(1);
    });
  });
});
