import type { Class } from '../../lang/Class.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { SessionRepository } from '../SessionRepository.js';

/** A bean that adjusts the configured repository, after the properties have been applied. */
@Interface({ methods: ['customize'] })
export abstract class SessionRepositoryCustomizer<T extends SessionRepository = SessionRepository> {
  abstract customize(sessionRepository: T): void;

  /** With a type, it is applied only to a repository of that type, as Java's type argument has it. */
  static of<T extends SessionRepository>(
    implementation: Lambda<SessionRepositoryCustomizer<T>, 'customize'>,
    type?: Class<T>,
  ): SessionRepositoryCustomizer<T> {
    const all = adapt<SessionRepositoryCustomizer<T>, 'customize'>(SessionRepositoryCustomizer, 'customize', implementation);
    return type
      ? SessionRepositoryCustomizer.of((repository: T) => (repository instanceof type ? all.customize(repository) : undefined))
      : all;
  }
}
