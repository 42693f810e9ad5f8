import { EvictingLogoutHandler } from './EvictingLogoutHandler.js';
import { LanguageCache } from './LanguageCache.js';
import { SecurityConfig } from './SecurityConfig.js';
import { UserController } from './UserController.js';
import { SpringBootApplication } from 'vernal';

/** Users live in a database, each one's language is cached, and logging out evicts it. */
@SpringBootApplication({ components: [SecurityConfig, LanguageCache, EvictingLogoutHandler, UserController] })
export class App {}
