import { ApplicationContextEvent } from './ApplicationContextEvent.js';

/** The context is closing; its beans have not yet been destroyed. */
export class ContextClosedEvent extends ApplicationContextEvent {}
