import { Bean } from '../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { HttpSessionListener } from '../../../../../servlet/http/HttpSessionListener.js';
import { SessionRepository } from '../../../../SessionRepository.js';
import { CookieHttpSessionIdResolver } from '../../../../web/http/CookieHttpSessionIdResolver.js';
import { CookieSerializer } from '../../../../web/http/CookieSerializer.js';
import { HttpSessionIdResolver } from '../../../../web/http/HttpSessionIdResolver.js';
import { SessionEventHttpSessionListenerAdapter } from '../../../../web/http/SessionEventHttpSessionListenerAdapter.js';
import { SessionRepositoryFilter } from '../../../../web/http/SessionRepositoryFilter.js';
import { defaultCookieSerializer } from './internal/defaultCookieSerializer.js';

/** Declares `springSessionRepositoryFilter` for the SessionRepository bean, with any HttpSessionIdResolver or CookieSerializer bean. */
@Configuration
export class SpringHttpSessionConfiguration {
  @Bean({ type: SessionEventHttpSessionListenerAdapter, parameters: [{ listOf: HttpSessionListener, required: false }] })
  sessionEventHttpSessionListenerAdapter(listeners: HttpSessionListener[]): SessionEventHttpSessionListenerAdapter {
    return new SessionEventHttpSessionListenerAdapter(listeners);
  }

  @Bean({
    type: SessionRepositoryFilter,
    parameters: [
      SessionRepository,
      { type: HttpSessionIdResolver, required: false },
      { type: CookieSerializer, required: false },
      ApplicationContext,
    ],
  })
  springSessionRepositoryFilter(
    repository: SessionRepository,
    resolver: HttpSessionIdResolver | null,
    serializer: CookieSerializer | null,
    context: ApplicationContext,
  ): SessionRepositoryFilter {
    const cookies = new CookieHttpSessionIdResolver();
    cookies.setCookieSerializer(serializer ?? defaultCookieSerializer(context));
    const filter = new SessionRepositoryFilter(repository);
    filter.setHttpSessionIdResolver(resolver ?? cookies);
    return filter;
  }
}
