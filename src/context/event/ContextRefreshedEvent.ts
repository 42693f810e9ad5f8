import { ApplicationContextEvent } from './ApplicationContextEvent.js';

/** All singletons exist and are initialised. */
export class ContextRefreshedEvent extends ApplicationContextEvent {}
