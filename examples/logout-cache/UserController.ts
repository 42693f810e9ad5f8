import { LanguageCache } from './LanguageCache.js';
import { Authentication, GetMapping, RequestMapping, RestController } from 'vernal';

@RestController
@RequestMapping('/user')
export class UserController {
  constructor(private readonly cache: LanguageCache) {}

  @GetMapping('/language')
  language(user: Authentication): Promise<string> {
    return this.cache.languageOf(user.getName());
  }
}
