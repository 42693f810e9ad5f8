import { findingsOf } from '../../security/diagnostics/internal/startUp.js';
import { ABOUT_LOADING, type Command } from '../command.js';
import { counted, hanging, paint } from '../terminal.js';
import { withApplication } from '../withApplication.js';

export const check: Command = {
  summary: 'Print what is wrong with the configuration, and fail if anything is',
  usage: 'ENTRY [--json] [--ignore TEXT]... [-- ARGUMENTS]',
  help: `Prints the warnings that the application gives at start-up: a chain or rule that an earlier one
covers, a filter that runs twice, a login or error page that needs a login, an ignored init-param,
and any other.

${ABOUT_LOADING}

  --ignore TEXT  leave out the findings that have this code, or whose message contains this text
  --json         print { "findings": [{ "code", "message" }] }

Exits with 0 if there is no finding, 1 if there is any, and 2 if the application does not start.`,
  operands: [1, 1],
  options: { json: { type: 'boolean' }, ignore: { type: 'string', multiple: true } },

  run: (invocation) =>
    withApplication(invocation, ({ context, warnings }) => {
      const logged = warnings.map(({ message }) => ({ code: 'warning', message: withoutPassword(message) }));
      const all = [...findingsOf(context.getServletContainer()), ...logged];
      const ignored = ((invocation.options.ignore ?? []) as string[]).filter((text) => text !== '');
      const findings = all.filter(({ code, message }) => !ignored.some((text) => code === text || message.includes(text)));
      const left = all.length > findings.length ? ` (${all.length - findings.length} ignored)` : '';
      const lines = findings.flatMap(({ code, message }) => [paint('yellow', code), ...hanging('  ', message), '']);
      const total = findings.length === 0 ? paint('green', 'No findings') : paint('red', counted(findings.length, 'finding'));
      return { status: findings.length > 0 ? 1 : 0, lines: [...lines, `${total}${left}.`], data: { findings } };
    }),
};

function withoutPassword(message: string): string {
  return message
    .replace(/(generated security password): \S+/, '$1.')
    .replace(/\s+/g, ' ')
    .trim();
}
