import { Interface } from '../lang/internal/interfaces.js';
import type { ApplicationEventPublisher } from './ApplicationEventPublisher.js';
import { Aware } from './beans/factory/Aware.js';

/** A bean that is given the means to publish events. */
@Interface({ methods: ['setApplicationEventPublisher'], byShape: true })
export abstract class ApplicationEventPublisherAware extends Aware {
  abstract setApplicationEventPublisher(publisher: ApplicationEventPublisher): void;
}
