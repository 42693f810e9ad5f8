import { type GuardedRoute, guardedRoutes } from '../../boot/diagnostics/internal/guardedRoutes.js';
import { ABOUT_LOADING, type Command } from '../command.js';
import { columns, counted, paint } from '../terminal.js';
import { withApplication } from '../withApplication.js';

const MARKS = { yes: 'OPEN', partly: 'PARTLY', unknown: '?', no: '' };

export const routes: Command = {
  summary: 'List every MVC route with the rule that guards it',
  usage: 'ENTRY [--json] [-- ARGUMENTS]',
  help: `Lists every MVC route with the rule that guards it, or with each rule that takes some of its requests.
Method security is not shown.

  OPEN    anyone may reach it, without a login
  PARTLY  anyone may reach some of its paths or methods
  ?       an expression or a manager of your own decides: ask "vernal explain"

${ABOUT_LOADING}

  --json  print { "routes": [{ "method", "path", "handler", "open", "guards" }] }`,
  operands: [1, 1],
  options: { json: { type: 'boolean' } },

  run: (invocation) =>
    withApplication(invocation, ({ context }) => {
      const all = guardedRoutes(context);
      const severalChains = new Set(all.flatMap(({ guards }) => guards.flatMap(({ chain }) => chain ?? []))).size > 1;
      const heading = ['', 'ROUTE', 'HANDLER', 'RULE'].map((text) => paint('bold', text));
      const table = all.length === 0 ? [] : [...columns([heading, ...all.flatMap((route) => rowsOf(route, severalChains))]), ''];
      const count = (open: GuardedRoute['open']): number => all.filter((route) => route.open === open).length;
      const partly = count('partly') > 0 ? `, ${count('partly')} partly so` : '';
      return {
        lines: [...table, `${counted(all.length, 'route')}: ${count('yes')} open to anyone${partly}.`],
        data: { routes: all },
      };
    }),
};

function rowsOf({ method, path, handler, open, guards }: GuardedRoute, withChain: boolean): string[][] {
  const first = [paint('yellow', MARKS[open]), `${(method ?? 'ANY').padEnd(6)} ${path}`, handler];
  return guards.map(({ chain, matcher, access }, index) => {
    const rule = matcher === null ? access : `${matcher} -> ${access}`;
    return [
      ...(index === 0 ? first : ['', '', '']),
      withChain && chain !== null ? `${rule}  ${paint('dim', `(${chain})`)}` : rule,
    ];
  });
}
