import type { ApplicationContext } from '../../../../../../../context/ApplicationContext.js';
import { AnnotationAwareOrderComparator } from '../../../../../../../context/core/annotation/AnnotationAwareOrderComparator.js';
import { Assert } from '../../../../../../../lang/Assert.js';
import { IllegalStateException } from '../../../../../../../lang/Exceptions.js';
import { describeType } from '../../../../../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../../../../../lang/LogFactory.js';
import { refusePromise } from '../../../../../../../security/config/internal/customize.js';
import { SecurityFilterChain } from '../../../../../../../security/web/SecurityFilterChain.js';

const logger = LogFactory.getLog('vernal.legacy.security.config.annotation.web.configuration.WebSecurityConfigurerAdapter');

const ONE_METHOD =
  'configure() is called three times: with an AuthenticationManagerBuilder, an HttpSecurity and a WebSecurity. ' +
  'Test its argument with instanceof, and pass the others to super.configure().';

/** Refuses an application in which the order of the chains would be left to chance. */
export function checkOrder(adapter: object, adapters: Iterable<object>, context: ApplicationContext): void {
  const chains = context.getBeanNamesForType(SecurityFilterChain);
  Assert.state(
    chains.length === 0,
    () =>
      `There are both the adapter ${describeType(adapter)} and SecurityFilterChain beans (${chains.join(', ')}). Use one kind.`,
  );
  for (const other of adapters) {
    Assert.state(
      other === adapter || AnnotationAwareOrderComparator.INSTANCE.compare(adapter, other) !== 0,
      () => `The adapters ${describeType(adapter)} and ${describeType(other)} have the same order. Give each its own @Order.`,
    );
  }
}

/** Calls `configure`, and explains the failure of an override that was written for just one of Java's overloads. */
export function callConfigure<T extends object>(adapter: { configure(target: T): void }, target: T): void {
  try {
    refusePromise(adapter.configure(target), `${describeType(adapter)}.configure()`);
  } catch (failure) {
    if (!(failure instanceof TypeError && failure.message.endsWith('is not a function'))) throw failure;
    throw new IllegalStateException(
      `${describeType(adapter)}.configure() failed on its ${describeType(target)}: ${failure.message}. ${ONE_METHOD}`,
      failure,
    );
  }
}

/** An override that drops a call to `super` looks just like this. */
export function warnOfMissing(what: string, adapter: object): void {
  logger.warn(`${describeType(adapter)} has ${what}. If that is not meant: ${ONE_METHOD}`);
}
