import { Bean } from '../../../context/annotation/Bean.js';
import { Environment } from '../../../context/core/env/Environment.js';
import { DataSize } from '../../../context/util/DataSize.js';
import { MultipartConfigElement } from '../../../servlet/MultipartConfigElement.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { ConditionalOnProperty } from '../../condition/ConditionalOnProperty.js';
import { textProperty } from '../../internal/settings.js';

const MEGABYTE = 1024 * 1024;

/** Lets servlet beans take uploads, within the limits of `spring.servlet.multipart.*`. */
@AutoConfiguration()
@ConditionalOnProperty({ name: 'spring.servlet.multipart.enabled', matchIfMissing: true })
export class MultipartAutoConfiguration {
  /** @internal */
  @Bean({ type: MultipartConfigElement, parameters: [Environment] })
  @ConditionalOnMissingBean(MultipartConfigElement)
  multipartConfigElement(environment: Environment): MultipartConfigElement {
    const bytes = (name: string, fallback: number): number =>
      Math.max(-1, environment.getProperty(`spring.servlet.multipart.${name}`, DataSize)?.toBytes() ?? fallback);
    return new MultipartConfigElement(
      textProperty(environment, 'spring.servlet.multipart.location'),
      bytes('max-file-size', MEGABYTE),
      bytes('max-request-size', 10 * MEGABYTE),
      bytes('file-size-threshold', 0),
    );
  }
}
