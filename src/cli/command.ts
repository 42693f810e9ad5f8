import type { ParseArgsConfig } from 'node:util';

/** The command could not do its work. The message says why, and what to do. */
export class CommandFailure extends Error {}

/** The command line is wrong, so the usage is shown too. */
export class UsageFailure extends CommandFailure {}

export interface Invocation {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;
  /** What follows `--`. */
  readonly applicationArgs: readonly string[];
}

export interface Result {
  readonly status?: number;
  readonly lines: readonly string[];
  /** What `--json` prints. */
  readonly data?: unknown;
}

export interface Command {
  readonly summary: string;
  /** What follows the command's name. */
  readonly usage: string;
  readonly help: string;
  /** The fewest and the most. */
  readonly operands: readonly [number, number];
  readonly options: NonNullable<ParseArgsConfig['options']>;
  run(invocation: Invocation): Promise<Result>;
}

/** The part of the help that the commands which load an application share. */
export const ABOUT_LOADING = `ENTRY is the compiled module that calls SpringApplication.run. Its beans are created, but no port is
opened and no runner is called. Arguments after -- go to it: -- --spring.profiles.active=prod`;
