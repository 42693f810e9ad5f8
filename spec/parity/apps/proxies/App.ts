import {
  Bean,
  CharacterEncodingFilter,
  CompositeFilter,
  Configuration,
  DelegatingFilterProxy,
  DelegatingFilterProxyRegistrationBean,
  DispatcherType,
  Filter,
  type FilterRegistration,
  FilterRegistrationBean,
  GenericWebApplicationContext,
  Order,
  Qualifier,
  SecurityAutoConfiguration,
  ServletComponentScan,
  ServletContextInitializer,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';
import * as filters from './Filters.js';
import { Journal, Mark, Once, OnceWithErrors, OptIn, Probe, Settings, SwallowingProxy } from './Filters.js';
import { Lab, Pages } from './Pages.js';

@Configuration
class Proxies {
  @Bean
  audit(): Mark {
    return new Mark('root-audit');
  }

  @Bean
  managed(): Settings {
    return new Settings();
  }

  @Bean
  unmanaged(): Settings {
    return new Settings();
  }

  @Bean
  probe(journal: Journal): Probe {
    return new Probe(journal);
  }

  @Bean
  noAudit(@Qualifier('audit') audit: Mark): FilterRegistrationBean {
    return App.disabled(audit);
  }

  @Bean
  noManaged(@Qualifier('managed') managed: Settings): FilterRegistrationBean {
    return App.disabled(managed);
  }

  @Bean
  noUnmanaged(@Qualifier('unmanaged') unmanaged: Settings): FilterRegistrationBean {
    return App.disabled(unmanaged);
  }

  @Bean
  noProbe(probe: Probe): FilterRegistrationBean {
    return App.disabled(probe);
  }

  @Bean
  billing(): Mark {
    return new Mark('billing');
  }

  /** This kind of registration also keeps its target from being registered for every path. */
  @Bean
  billingProxy(): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean('billing');
    registration.addUrlPatterns('/billing/*');
    return registration;
  }

  @Bean
  proxyFilters(): ServletContextInitializer {
    return ServletContextInitializer.of(async (context) => {
      const second = App.contextWith('second-audit');
      await second.refresh();
      context.setAttribute('second', second);

      const { map } = Proxies;
      map(context.addFilter('audit', DelegatingFilterProxy), '/by-filter-name/*', {});
      map(context.addFilter('byParam', DelegatingFilterProxy), '/by-param/*', { targetBeanName: 'audit' });
      map(context.addFilter('byName', new DelegatingFilterProxy('audit')), '/by-name/*', {});
      map(context.addFilter('byInstance', new DelegatingFilterProxy(new Settings())), '/by-instance/*', {
        targetFilterLifecycle: 'true',
        label: 'unused',
      });
      map(
        context.addFilter('byContext', new DelegatingFilterProxy('audit', App.contextWith('given-audit'))),
        '/by-context/*',
        {},
      );
      map(context.addFilter('inSecond', new DelegatingFilterProxy('audit')), '/second/*', { contextAttribute: 'second' });

      // Nothing is stored under "late" at start-up, so these look their targets up on a request.
      map(context.addFilter('inLate', new DelegatingFilterProxy('audit')), '/late/own/*', { contextAttribute: 'late' });
      map(context.addFilter('inParent', new DelegatingFilterProxy('billing')), '/late/parent/*', { contextAttribute: 'late' });
      map(context.addFilter('inNeither', new DelegatingFilterProxy('absent')), '/late/missing/*', { contextAttribute: 'late' });

      map(context.addFilter('managedProxy', new DelegatingFilterProxy('managed')), '/managed/*', {
        targetFilterLifecycle: 'true',
        label: 'passed on',
        limit: '5',
        banner: 'classpath:${shop.banner}',
      });
      map(context.addFilter('unmanagedProxy', new DelegatingFilterProxy('unmanaged')), '/unmanaged/*', {
        label: 'not passed on',
        limit: '5',
      });
      map(context.addFilter('direct', new Settings()), '/direct/*', {
        label: 'direct',
        limit: '7',
        strict: 'true',
        methods: 'GET,POST',
        banner: 'classpath:${shop.banner:none.txt}',
      });
      map(context.addFilter('swallowing', new SwallowingProxy()), '/swallowed/*', { targetBeanName: 'audit' });
    });
  }

  private static map(registration: FilterRegistration.Dynamic, pattern: string, parameters: Record<string, string>): void {
    registration.setInitParameters(parameters);
    registration.addMappingForUrlPatterns(null, true, pattern);
  }
}

@Configuration
class Repeats {
  readonly #sharedOnce = new Once('shared-once');
  readonly #sharedPlain = new Mark('shared-plain');

  @Bean
  plainByDefault(): FilterRegistrationBean {
    return App.register(101, new Mark('default'), '/once/*', '/error');
  }

  @Bean
  plainEverywhere(): FilterRegistrationBean {
    const registration = App.register(102, new Mark('plain'), '/once/*', '/error');
    registration.setDispatcherTypes(DispatcherType.values());
    return registration;
  }

  @Bean
  once(): FilterRegistrationBean {
    return App.register(103, new Once('once'), '/once/*', '/error');
  }

  @Bean
  errorsToo(): FilterRegistrationBean {
    return App.register(104, new OnceWithErrors('errors-too'), '/once/*', '/error');
  }

  @Bean
  sharedOnceA(): FilterRegistrationBean {
    return App.register(111, this.#sharedOnce, '/twice/*');
  }

  @Bean
  sharedOnceB(): FilterRegistrationBean {
    return App.register(112, this.#sharedOnce, '/twice/*');
  }

  @Bean
  sharedPlainA(): FilterRegistrationBean {
    return App.register(113, this.#sharedPlain, '/twice/*');
  }

  @Bean
  sharedPlainB(): FilterRegistrationBean {
    return App.register(114, this.#sharedPlain, '/twice/*');
  }

  @Bean
  left(): FilterRegistrationBean {
    return App.register(121, new Once('left'), '/pair/*');
  }

  @Bean
  right(): FilterRegistrationBean {
    return App.register(122, new Once('right'), '/pair/*');
  }

  /** The proxy initialises nothing, so these filters have no name. */
  @Bean
  nameless(): FilterRegistrationBean {
    const filters = Repeats.compose(new Once('left'), new Once('right'), new OnceWithErrors('subclass'));
    return App.register(130, new DelegatingFilterProxy(filters), '/nameless/*');
  }

  @Bean
  composite(): FilterRegistrationBean {
    const filters = Repeats.compose(
      new Mark('one'),
      Repeats.compose(new Mark('two'), new Settings()),
      new Once('left'),
      new OnceWithErrors('subclass'),
    );
    const registration = App.register(140, filters, '/composite/*');
    registration.addInitParameter('label', 'from the composite');
    return registration;
  }

  @Bean
  afterComposite(): FilterRegistrationBean {
    return App.register(141, new Mark('after'), '/composite/*');
  }

  private static compose(...filters: Filter[]): Filter {
    const composite = new CompositeFilter();
    composite.setFilters(filters);
    return composite;
  }
}

/** See also the @Component filters in Filters.ts. */
@Configuration
class Automatic {
  @Bean
  @Order(30)
  thirty(): Filter {
    return new OptIn();
  }

  @Bean
  unordered(): Filter {
    return new OptIn();
  }

  @Bean
  fifteen(): FilterRegistrationBean {
    return App.register(15, new OptIn(), '/*');
  }
}

@Configuration
class Encodings {
  @Bean
  soft(): FilterRegistrationBean {
    return App.register(1, new CharacterEncodingFilter('UTF-8'), '/soft/*');
  }

  @Bean
  forced(): FilterRegistrationBean {
    return App.register(2, new CharacterEncodingFilter('UTF-8', true), '/forced/*');
  }

  @Bean
  latin(): FilterRegistrationBean {
    const registration = App.register(3, new CharacterEncodingFilter(), '/latin/*');
    registration.setInitParameters({ encoding: 'ISO-8859-1', forceRequestEncoding: 'true' });
    return registration;
  }
}

/** Spring's filter base classes, and the ways in which a filter gets registered. Each variant has a path prefix of its own. */
@SpringBootApplication({
  components: [Automatic, Encodings, Lab, Pages, Proxies, Repeats],
  scanBasePackages: [filters],
  exclude: [SecurityAutoConfiguration],
})
@ServletComponentScan
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  /** A registration is named after its bean. */
  static register(order: number, filter: Filter, ...patterns: string[]): FilterRegistrationBean {
    const registration = new FilterRegistrationBean(filter);
    registration.setOrder(order);
    registration.addUrlPatterns(...patterns);
    return registration;
  }

  /** Keeps Boot from registering a Filter bean for every path. */
  static disabled(filter: Filter): FilterRegistrationBean {
    const registration = new FilterRegistrationBean(filter);
    registration.setEnabled(false);
    return registration;
  }

  /** A context that holds one filter, named audit, and has not been refreshed. */
  static contextWith(label: string): GenericWebApplicationContext {
    const context = new GenericWebApplicationContext();
    context.registerBean('audit', Mark, () => new Mark(label));
    return context;
  }
}
