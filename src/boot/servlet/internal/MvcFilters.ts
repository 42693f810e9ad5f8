import { Bean } from '../../../context/annotation/Bean.js';
import { Configuration } from '../../../context/annotation/Configuration.js';
import { Environment } from '../../../context/core/env/Environment.js';
import { DataSize } from '../../../context/util/DataSize.js';
import { FormContentFilter } from '../../../web/filter/FormContentFilter.js';
import { HiddenHttpMethodFilter } from '../../../web/filter/HiddenHttpMethodFilter.js';
import { RequestContextFilter } from '../../../web/filter/RequestContextFilter.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { ConditionalOnProperty } from '../../condition/ConditionalOnProperty.js';
import { integerProperty } from '../../internal/settings.js';
import { OrderedFormContentFilter } from '../filter/OrderedFormContentFilter.js';
import { OrderedHiddenHttpMethodFilter } from '../filter/OrderedHiddenHttpMethodFilter.js';
import { OrderedRequestContextFilter } from '../filter/OrderedRequestContextFilter.js';

/** The filters that come with MVC. */
@Configuration('vernal.mvcFilters')
export class MvcFilters {
  @Bean({ type: OrderedHiddenHttpMethodFilter })
  @ConditionalOnMissingBean(HiddenHttpMethodFilter)
  @ConditionalOnProperty({ name: 'spring.mvc.hiddenmethod.filter.enabled', havingValue: true })
  hiddenHttpMethodFilter(): OrderedHiddenHttpMethodFilter {
    return new OrderedHiddenHttpMethodFilter();
  }

  @Bean({ type: OrderedFormContentFilter, parameters: [Environment] })
  @ConditionalOnMissingBean(FormContentFilter)
  @ConditionalOnProperty({ name: 'spring.mvc.formcontent.filter.enabled', havingValue: true, matchIfMissing: true })
  formContentFilter(environment: Environment): OrderedFormContentFilter {
    const filter = new OrderedFormContentFilter();
    const size = environment.getProperty('server.tomcat.max-http-form-post-size', DataSize);
    const count = integerProperty(environment, 'server.tomcat.max-parameter-count');
    if (size !== null) filter.setMaxContentLength(size.toBytes());
    if (count !== null) filter.setMaxParameterCount(count);
    return filter;
  }

  @Bean({ type: OrderedRequestContextFilter })
  @ConditionalOnMissingBean(RequestContextFilter)
  requestContextFilter(): OrderedRequestContextFilter {
    return new OrderedRequestContextFilter();
  }
}
