import { JdbcTemplate, Service } from 'vernal';

const CAPACITY = 10_000;

/** Remembers each user's language, so that the database is asked only once. */
@Service
export class LanguageCache {
  readonly #languages = new Map<string, string>();

  constructor(private readonly jdbc: JdbcTemplate) {}

  async languageOf(username: string): Promise<string> {
    const cached = this.#languages.get(username);
    if (cached !== undefined) return cached;
    const language =
      (await this.jdbc.queryForObject('select language from users where username = ?', String, username)) ?? 'english';
    // Users who never log out would otherwise fill the memory.
    const [oldest] = this.#languages.keys();
    if (oldest !== undefined && this.#languages.size >= CAPACITY) this.evict(oldest);
    this.#languages.set(username, language);
    return language;
  }

  evict(username: string): void {
    this.#languages.delete(username);
  }

  usernames(): string[] {
    return [...this.#languages.keys()];
  }
}
