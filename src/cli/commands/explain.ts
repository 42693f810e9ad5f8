import { isIP } from 'node:net';
import { type ExplainOptions, explainRequest, type RequestExplanation } from '../../boot/diagnostics/RequestExplanation.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { StringUtils } from '../../lang/StringUtils.js';
import { ABOUT_LOADING, type Command, CommandFailure, type Invocation, UsageFailure } from '../command.js';
import { hanging, paint, type Style } from '../terminal.js';
import { withApplication } from '../withApplication.js';

const STYLES: Record<RequestExplanation['verdict'], Style> = {
  granted: 'green',
  unsecured: 'yellow',
  answered: 'yellow',
  'login-required': 'red',
  denied: 'red',
  rejected: 'red',
};

export const explain: Command = {
  summary: 'Show what security does with a request, and why',
  usage: 'ENTRY METHOD PATH [OPTIONS] [-- ARGUMENTS]',
  help: `Shows the container's filters, the chain that takes the request, the rule that decides, and the verdict.
It runs no controller, and no filter of yours. PATH leaves out the context path, and may have a query.

${ABOUT_LOADING}

  --roles A,B             ask as a logged-in user with ROLE_A and ROLE_B; the default is anonymous
  --authorities a,b       the same, without the prefix
  --user NAME             the user's name; alone, it is looked up in the UserDetailsService
  --header 'Name: value'  add a header; may be repeated
  --address IP            the client's address; the default is 127.0.0.1
  --https                 ask as if over HTTPS
  --json                  print the explanation as JSON

Exits with 0 whatever the verdict, and with 2 if it cannot give one.

Example: vernal explain dist/main.js GET /admin/users --roles USER`,
  operands: [3, 3],
  options: {
    roles: { type: 'string', multiple: true },
    authorities: { type: 'string', multiple: true },
    user: { type: 'string' },
    header: { type: 'string', multiple: true },
    address: { type: 'string' },
    https: { type: 'boolean' },
    json: { type: 'boolean' },
  },

  async run(invocation) {
    const [, method = '', path = ''] = invocation.operands;
    if (!/^[a-z]+$/i.test(method)) throw new UsageFailure(`METHOD is a word such as GET, but got ${JSON.stringify(method)}.`);
    if (!path.startsWith('/')) throw new UsageFailure('PATH starts with a slash, and has no scheme or host.');
    const options = optionsOf(invocation);
    const data = await withApplication(invocation, ({ context }) =>
      explainRequest(context, method.toUpperCase(), path, options).catch((failure: unknown) => {
        throw failure instanceof IllegalArgumentException ? new CommandFailure(failure.message) : failure;
      }),
    );
    return { lines: linesOf(data), data };
  },
};

function optionsOf({ options }: Invocation): ExplainOptions {
  const list = (name: string): string[] | undefined =>
    (options[name] as string[] | undefined)?.flatMap((text) => StringUtils.tokenizeToStringArray(text, ','));
  const headers = ((options.header ?? []) as string[]).map((line): [string, string] => {
    const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+):(.*)$/.exec(line) ?? [];
    if (name === undefined) throw new UsageFailure("A header is written as 'Name: value'.");
    return [name, value.trim()];
  });
  const remoteAddress = options.address as string | undefined;
  if (remoteAddress !== undefined && isIP(remoteAddress) === 0) throw new UsageFailure('--address takes an IP address.');
  return {
    user: options.user as string | undefined,
    roles: list('roles'),
    authorities: list('authorities'),
    headers: new Map(headers),
    remoteAddress,
    secure: options.https === true,
  };
}

function linesOf(explanation: RequestExplanation): string[] {
  const { method, path, caller, containerFilters, skippedChains, chain, rule, verdict, reason, notes } = explanation;
  const row = (label: string, text: string): string[] => (text === '' ? [] : hanging(paint('bold', label.padEnd(11)), text));
  const named = (each: { number: number; name: string | null; matcher: string }): string =>
    `${each.number}${each.name === null ? '' : ` "${each.name}"`} (${each.matcher})`;
  return [
    ...row('Request', `${method} ${path}`),
    ...row('Caller', caller ? `${caller.name} with [${caller.authorities.join(', ')}]` : 'not logged in'),
    ...row('Container', containerFilters.map(({ name }) => name).join(', ')),
    ...skippedChains.flatMap((each, index) => row(index === 0 ? 'Skipped' : '', `chain ${named(each)}: ${each.reason}`)),
    ...row('Chain', chain ? named(chain) : ''),
    ...row('Filters', chain?.filters.join(', ') ?? ''),
    ...row('Rule', rule ? `${rule.number} (${rule.matcher} -> ${rule.access})` : ''),
    ...row('Verdict', `${paint(STYLES[verdict], verdict.toUpperCase().replace('-', ' '))}. ${reason}`),
    ...notes.flatMap((note) => row('Note', note)),
  ];
}
