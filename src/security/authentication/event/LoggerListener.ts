import { ApplicationListener } from '../../../context/ApplicationListener.js';
import { Implements } from '../../../lang/Implements.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { textOfValue } from '../../core/internal/principals.js';
import {
  AbstractAuthenticationEvent,
  AbstractAuthenticationFailureEvent,
  InteractiveAuthenticationSuccessEvent,
} from './AuthenticationEvents.js';

/** Logs each authentication event as a warning. Declare it as a bean. */
@Implements(ApplicationListener)
export class LoggerListener implements ApplicationListener<AbstractAuthenticationEvent> {
  #logInteractive = true;

  onApplicationEvent(event: AbstractAuthenticationEvent): void {
    if (!(event instanceof AbstractAuthenticationEvent)) return;
    if (!this.#logInteractive && event instanceof InteractiveAuthenticationSuccessEvent) return;
    const authentication = event.getAuthentication();
    const name = JSON.stringify(authentication.getName().slice(0, 200));
    const reason = event instanceof AbstractAuthenticationFailureEvent ? `: ${event.getException().message}` : '';
    LogFactory.getLog(LoggerListener).warn(
      `${describeType(event)} for ${name} (${textOfValue(authentication.getDetails())})${reason}`,
    );
  }

  isLogInteractiveAuthenticationSuccessEvents(): boolean {
    return this.#logInteractive;
  }

  @Takes(Boolean)
  setLogInteractiveAuthenticationSuccessEvents(logInteractiveAuthenticationSuccessEvents: boolean): void {
    this.#logInteractive = logInteractiveAuthenticationSuccessEvents;
  }
}
