import { Bean } from '../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../context/annotation/Configuration.js';
import { Primary } from '../../../../context/annotation/Primary.js';
import { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { ObjectPostProcessor } from '../../ObjectPostProcessor.js';
import { AutowireBeanFactoryObjectPostProcessor } from './internal/AutowireBeanFactoryObjectPostProcessor.js';

/** Declares the post-processor through which configurers' objects get the callbacks that beans get. */
@Configuration
export class ObjectPostProcessorConfiguration {
  @Bean({ type: ObjectPostProcessor, parameters: [ApplicationContext] })
  @Primary
  objectPostProcessor(context: ApplicationContext): ObjectPostProcessor {
    return new AutowireBeanFactoryObjectPostProcessor(context.getAutowireCapableBeanFactory());
  }
}
