import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { ConfigurableApplicationContext } from '../../../context/ConfigurableApplicationContext.js';
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { Duration } from '../../../lang/Duration.js';
import type { SpringApplication } from '../../SpringApplication.js';

/** A step of `SpringApplication.run`. Those before the refresh reach only the listeners given to `addListeners`. */
export abstract class SpringApplicationEvent extends ApplicationEvent {
  readonly #args: readonly string[];

  constructor(application: SpringApplication, args: readonly string[]) {
    super(application);
    this.#args = args;
  }

  getSpringApplication(): SpringApplication {
    return this.getSource() as SpringApplication;
  }

  getArgs(): string[] {
    return [...this.#args];
  }
}

/** The configuration has been read, and a listener may still add to it. */
export class ApplicationEnvironmentPreparedEvent extends SpringApplicationEvent {
  readonly #environment: ConfigurableEnvironment;

  constructor(application: SpringApplication, args: readonly string[], environment: ConfigurableEnvironment) {
    super(application, args);
    this.#environment = environment;
  }

  getEnvironment(): ConfigurableEnvironment {
    return this.#environment;
  }
}

abstract class ProgressEvent extends SpringApplicationEvent {
  readonly #context: ConfigurableApplicationContext;
  readonly #timeTaken: Duration;

  constructor(
    application: SpringApplication,
    args: readonly string[],
    context: ConfigurableApplicationContext,
    timeTaken: Duration,
  ) {
    super(application, args);
    this.#context = context;
    this.#timeTaken = timeTaken;
  }

  getApplicationContext(): ConfigurableApplicationContext {
    return this.#context;
  }

  getTimeTaken(): Duration {
    return this.#timeTaken;
  }
}

/** The server is listening, and the runners are next. */
export class ApplicationStartedEvent extends ProgressEvent {}

/** The runners have finished. */
export class ApplicationReadyEvent extends ProgressEvent {}

/** Start-up failed. */
export class ApplicationFailedEvent extends SpringApplicationEvent {
  readonly #context: ConfigurableApplicationContext | null;
  readonly #exception: Error;

  constructor(
    application: SpringApplication,
    args: readonly string[],
    context: ConfigurableApplicationContext | null,
    exception: Error,
  ) {
    super(application, args);
    this.#context = context;
    this.#exception = exception;
  }

  /** Null if it failed before there was one. */
  getApplicationContext(): ConfigurableApplicationContext | null {
    return this.#context;
  }

  getException(): Error {
    return this.#exception;
  }
}
