import { MessageSourceAccessor } from '../../context/support/MessageSourceAccessor.js';
import { ResourceBundleMessageSource } from '../../context/support/ResourceBundleMessageSource.js';

/** The message source used until the application supplies one. It has no bundle, so each message is its English default. */
export class SpringSecurityMessageSource extends ResourceBundleMessageSource {
  static getAccessor(): MessageSourceAccessor {
    return new MessageSourceAccessor(new SpringSecurityMessageSource());
  }
}
