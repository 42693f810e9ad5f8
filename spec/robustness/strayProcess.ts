// A server whose requests leave failures behind. The argument says what the process does after them.
import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type HttpServletRequest, LogFactory, SecurityContextHolder, ServletContainer } from 'vernal';

const [connector, ending] = process.argv.slice(2);
const fail = (text: string) => () => {
  throw new Error(text);
};
const STRAYS: Record<string, () => unknown> = {
  rejection: () => Promise.reject(new Error('rejection')),
  'late-rejection': () => sleep(5).then(fail('late-rejection')),
  'no-error': () => Promise.reject('secret'),
  timer: () => setTimeout(fail('timer')),
  tick: () => process.nextTick(fail('tick')),
  stream: () => createReadStream(new URL('absent', import.meta.url)),
  'run-as': () => SecurityContextHolder.runAs(null, () => sleep(1).then(fail('run-as'))),
};

let logged = 0;
LogFactory.setSink(
  ({ level, message, error }) => level === 'error' && (logged++, console.log(`log: ${message} ${error?.message}`)),
);
if (ending === 'own') process.on('uncaughtException', (failure) => console.log(`own: ${failure.message.slice(0, 14)}`));

const container = new ServletContainer({ address: '127.0.0.1', port: 0, connector: connector as 'uws', maxSessions: 1 });
const context = container.getServletContext();
context.addListener({ sessionDestroyed: () => void sleep(1).then(fail('session listener')) });
context
  .addFilter('stray', {
    doFilter(request: HttpServletRequest, response) {
      if (request.getRequestURI() === '/session') request.getSession();
      else STRAYS[request.getRequestURI().slice(1)]();
      response.getWriter().print('served');
    },
  })
  .addMappingForUrlPatterns(null, true, '/*');
await container.start();

for (const path of [...Object.keys(STRAYS), 'session', 'session']) {
  console.log(`answer: ${await (await fetch(`http://127.0.0.1:${container.getPort()}/${path}`)).text()}`);
}
await container.stop();
while (logged < Object.keys(STRAYS).length + 2) await sleep(5);
if (ending === 'timer') setTimeout(fail('outside'));
else void Promise.reject(new Error('outside'));
