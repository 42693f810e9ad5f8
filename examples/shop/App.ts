import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';
import { Bean, SpringBootApplication, TemplateViewResolver, ViewResolver } from 'vernal';
import { AuditFilter } from './AuditFilter.js';
import { Baskets, EmptyBasketHandler } from './Baskets.js';
import { Pages } from './Pages.js';
import { SecurityConfig } from './SecurityConfig.js';

@SpringBootApplication({ components: [SecurityConfig, AuditFilter, Baskets, EmptyBasketHandler, Pages] })
export class App {
  /** Any template engine will do. Eta escapes what `<%= %>` prints. */
  @Bean
  views(): ViewResolver {
    const eta = new Eta({ views: fileURLToPath(new URL('templates', import.meta.url)), cache: true });
    return new TemplateViewResolver({ render: (name, model) => eta.render(name, model) });
  }
}
