import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { Customizer, PostMapping, RequestParam, RestController, SecurityContextHolder, TestingAuthenticationToken } from 'vernal';
import { RawConnection } from '../support/rawHttp.js';
import { applications, basic, chainOf } from '../support/securedApplication.js';
import { CONNECTORS } from '../support/serve.js';

const caller = () => SecurityContextHolder.getContext().getAuthentication()?.getName();

@RestController
class Notes {
  @PostMapping('/now')
  now(@RequestParam('note') note: string) {
    return `<${note} by ${caller()}>`;
  }

  @PostMapping('/soon')
  async soon(@RequestParam('note') note: string) {
    await null;
    return this.now(note);
  }

  @PostMapping('/later')
  async later(@RequestParam('note') note: string) {
    await nextTurn();
    return this.now(note);
  }
}

const openChain = chainOf((http) =>
  http
    .csrf((csrf) => csrf.disable())
    .authenticationManager((attempt) => new TestingAuthenticationToken(attempt.getName(), '', 'ROLE_USER'))
    .httpBasic(Customizer.withDefaults())
    .authorizeHttpRequests((rules) => rules.anyRequest().permitAll()),
);

describe('an application under sustained load', () => {
  const start = applications();

  for (const connector of CONNECTORS) {
    it(`gives each request its own form and caller, whether or not it waits (on ${connector})`, async () => {
      const { context } = await start([Notes, openChain], { args: [`--vernal.connector=${connector}`] });
      const port = context.getServletContainer().getPort();
      const clients = await Promise.all(Array.from({ length: 18 }, () => RawConnection.open(port)));
      for (let round = 0; round < 40; round++) {
        const answers = clients.map(async (client, index) => {
          const user = ['alice', 'root', 'anonymousUser'][(index + round) % 3];
          const path = ['now', 'soon', 'later'][Math.floor(index / 6)];
          const login = user === 'anonymousUser' ? '' : `Authorization: ${basic(user).authorization}\r\n`;
          const form = `note=${round}-${index}`;
          const type = `Content-Type: application/x-www-form-urlencoded\r\nContent-Length: ${form.length}`;
          client.received = '';
          client.write(`POST /${path} HTTP/1.1\r\nHost: x\r\n${login}${type}\r\n\r\n${form}`);
          expect(await client.until(/>$/)).to.include(`<${round}-${index} by ${user}>`);
        });
        await Promise.all(answers);
      }
      for (const client of clients) client.socket.destroy();
    });
  }
});
