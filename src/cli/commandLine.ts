import { parseArgs } from 'node:util';
import { toError } from '../lang/internal/causesOf.js';
import { type Command, CommandFailure, type Invocation, UsageFailure } from './command.js';
import { check } from './commands/check.js';
import { explain } from './commands/explain.js';
import { init } from './commands/init.js';
import { routes } from './commands/routes.js';
import { ownPackage } from './ownPackage.js';
import { columns } from './terminal.js';

const COMMANDS = new Map<string, Command>(Object.entries({ init, explain, routes, check }));
const FAILED = 2;

export interface Outcome {
  readonly status: number;
  readonly output: string;
  readonly errors: string;
}

/** Runs `vernal` with these arguments. It never rejects. */
export async function runCommandLine(args: readonly string[]): Promise<Outcome> {
  const [name = '', ...rest] = args[0] === 'help' ? [...args.slice(1, 2), '--help'] : args;
  const command = COMMANDS.get(name);
  const printed = (text: string, status = 0): Outcome => ({ status, output: `${text}\n`, errors: '' });
  const failed = (text: string): Outcome => ({ status: FAILED, output: '', errors: `${text}\n` });
  if (name === '--help' || name === '-h') return printed(overview());
  if (name === '--version' || name === '-v') return printed(ownPackage().manifest.version);
  if (!command) return failed(name === '' ? overview() : `vernal: there is no command ${JSON.stringify(name)}.\n\n${overview()}`);

  const usage = `Usage: vernal ${name} ${command.usage}`;
  try {
    const invocation = parse(command, rest);
    if (invocation.options.help) return printed(`${usage}\n\n${command.help}`);
    const { status, lines, data } = await command.run(invocation);
    return printed(invocation.options.json ? JSON.stringify(data, null, 2) : lines.join('\n'), status);
  } catch (thrown) {
    const failure = toError(thrown);
    const text = `vernal ${name}: ${failure instanceof CommandFailure ? failure.message : (failure.stack ?? failure.message)}`;
    return failed(failure instanceof UsageFailure ? `${text}\n${usage}` : text);
  }
}

function parse(command: Command, args: readonly string[]): Invocation {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const known = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
  const config = { args: args.slice(0, end), options: known, allowPositionals: true };
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(known, token.name)) continue;
    const hint = token.name.includes('.') ? ' Properties for the application go after "--".' : '';
    throw new UsageFailure(`There is no option ${token.rawName}.${hint}`);
  }
  let parsed;
  try {
    parsed = parseArgs(config);
  } catch (failure) {
    throw new UsageFailure(toError(failure).message);
  }
  const { values: options, positionals: operands } = parsed;
  const [fewest, most] = command.operands;
  if (!options.help && operands.length < fewest)
    throw new UsageFailure(`${command.usage.split(' ')[operands.length]} is missing.`);
  if (!options.help && operands.length > most)
    throw new UsageFailure(`${JSON.stringify(operands[most])} is one argument too many.`);
  return { operands, options, applicationArgs: args.slice(end + 1) };
}

function overview(): string {
  const rows = columns([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]));
  return ['Usage: vernal COMMAND [ARGUMENTS]', '', ...rows, '', 'Each command has --help. --version prints the version.'].join(
    '\n',
  );
}
