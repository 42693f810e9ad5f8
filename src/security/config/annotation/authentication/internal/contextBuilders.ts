import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { AuthenticationEventPublisher } from '../../../../authentication/AuthenticationEventPublisher.js';
import { DefaultAuthenticationEventPublisher } from '../../../../authentication/DefaultAuthenticationEventPublisher.js';
import { PasswordEncoderFactories } from '../../../../crypto/factory/PasswordEncoderFactories.js';
import { needsUpgrade } from '../../../../crypto/password/internal/needsUpgrade.js';
import { PasswordEncoder } from '../../../../crypto/password/PasswordEncoder.js';
import { postProcessWith } from '../../../internal/postProcessWith.js';
import type { ObjectPostProcessor } from '../../../ObjectPostProcessor.js';
import { AuthenticationManagerBuilder } from '../builders/AuthenticationManagerBuilder.js';

/** The application's PasswordEncoder bean, looked up at first use so that it may be declared beside the users. */
class LazyPasswordEncoder extends PasswordEncoder {
  readonly #context: ApplicationContext;
  #found: PasswordEncoder | null = null;

  constructor(context: ApplicationContext) {
    super();
    this.#context = context;
  }

  encode(rawPassword: string): Promise<string> {
    return this.#encoder().encode(rawPassword);
  }

  matches(rawPassword: string | null, encodedPassword: string | null): Promise<boolean> {
    return this.#encoder().matches(rawPassword, encodedPassword);
  }

  override upgradeEncoding(encodedPassword: string | null): boolean {
    return needsUpgrade(this.#encoder(), encodedPassword);
  }

  #encoder(): PasswordEncoder {
    return (this.#found ??=
      this.#context.getBeanProvider(PasswordEncoder).getIfUnique() ?? PasswordEncoderFactories.createDelegatingPasswordEncoder());
  }
}

/** A builder that uses the context's password encoder and event publisher. */
export function newAuthenticationManagerBuilder(
  postProcessor: ObjectPostProcessor,
  context: ApplicationContext,
): AuthenticationManagerBuilder {
  const publisher =
    context.getBeanNamesForType(AuthenticationEventPublisher).length > 0
      ? context.getBean(AuthenticationEventPublisher)
      : postProcessWith(postProcessor, new DefaultAuthenticationEventPublisher(context));
  return new AuthenticationManagerBuilder(postProcessor)
    .defaultPasswordEncoder(new LazyPasswordEncoder(context))
    .authenticationEventPublisher(publisher);
}
