import { Interface } from '../lang/internal/interfaces.js';
import type { MessageSource } from './MessageSource.js';
import { Aware } from './beans/factory/Aware.js';

/** A bean that is given its context's messages. */
@Interface({ methods: ['setMessageSource'], byShape: true })
export abstract class MessageSourceAware extends Aware {
  abstract setMessageSource(messageSource: MessageSource): void;
}
