// Loads a user's application, without letting it serve.
import { realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { installInspector } from '../boot/diagnostics/internal/Inspector.js';
import { SpringApplication } from '../boot/SpringApplication.js';
import { SpringBootApplication } from '../boot/SpringBootApplication.js';
import { ServletWebServerApplicationContext } from '../boot/web/server/ServletWebServerApplicationContext.js';
import { findAnnotation } from '../context/internal/annotations.js';
import type { Class } from '../lang/Class.js';
import { toError } from '../lang/internal/causesOf.js';
import { LogFactory, type LogRecord } from '../lang/LogFactory.js';
import { CommandFailure, type Invocation } from './command.js';

/** How long a module that has loaded may take to call `run`. */
const PATIENCE_MILLIS = 10_000;

export interface Application {
  readonly context: ServletWebServerApplicationContext;
  /** The warnings and errors of its start. */
  readonly warnings: readonly LogRecord[];
}

type Main = Class & { main?(): unknown };

/** Starts the entry module, which is the first operand, and closes it after the action. What it prints goes to standard error. */
export async function withApplication<T>(
  invocation: Invocation,
  action: (application: Application) => T | Promise<T>,
): Promise<T> {
  const entry = invocation.operands[0] as string;
  const file = fileOf(entry);
  const warnings: LogRecord[] = [];
  LogFactory.setSink(
    (record) => record.level !== 'info' && record.level !== 'debug' && record.level !== 'trace' && warnings.push(record),
  );
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // The entry's folder is on the class path, and it may check that it is the program.
  process.argv = [process.execPath, file];
  try {
    const context = await start(entry, file, invocation.applicationArgs, warnings);
    if (!(context instanceof ServletWebServerApplicationContext))
      throw new CommandFailure(`${entry} uses another copy of Vernal than this command. Run its own: npx vernal`);
    try {
      return await action({ context, warnings: [...warnings] });
    } finally {
      await context.close();
    }
  } finally {
    process.stdout.write = write;
  }
}

function fileOf(entry: string): string {
  const stats = statSync(entry, { throwIfNoEntry: false });
  if (stats?.isFile()) return realpathSync(entry);
  const problem = stats ? `${entry} is not a file` : `There is no file ${entry}`;
  throw new CommandFailure(`${problem}. Build the application, and name the module that starts it, such as dist/main.js.`);
}

function start(entry: string, file: string, args: readonly string[], log: readonly LogRecord[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let begun = false;
    const fail = (message: string): void => reject(new CommandFailure(message));
    const giveUp = (): void =>
      fail(
        begun
          ? `${entry} never finished starting: a bean awaits something that cannot happen.`
          : `${entry} neither calls SpringApplication.run nor exports a @SpringBootApplication class.`,
      );
    process.once('beforeExit', giveUp);
    installInspector({
      args,
      starting(context) {
        const reported = (): string | undefined => log.findLast(({ level }) => level === 'error')?.message;
        context.then(resolve, (failure: unknown) => fail(reported() ?? toError(failure).message));
        begun = true;
      },
    });
    import(pathToFileURL(file).href)
      .then(async (module: object) => {
        if (begun) return;
        setTimeout(() => begun || giveUp(), PATIENCE_MILLIS).unref();
        const type = Object.values(module).find(isApplication);
        if (type) await (type.main ? type.main() : SpringApplication.run(type));
      })
      .catch((failure: unknown) => fail(explainLoadFailure(entry, toError(failure))));
  });
}

function isApplication(value: unknown): value is Main {
  return typeof value === 'function' && findAnnotation({ target: value }, SpringBootApplication) !== null;
}

function explainLoadFailure(entry: string, failure: Error): string {
  const code = 'code' in failure ? String(failure.code) : '';
  const uncompiled =
    /\.[cm]?ts$/.test(entry) && (failure instanceof SyntaxError || /^ERR_(UNKNOWN_FILE|MODULE_NOT|UNSUPPORTED_TYPE)/.test(code));
  if (uncompiled) return `Node could not load ${entry} (${failure.message}). Compile it, and name the .js file.`;
  return `${entry} could not be loaded. ${code.startsWith('ERR_') ? failure.message : (failure.stack ?? failure.message)}`;
}
