import { expect } from 'chai';
import * as v from 'vernal';
import { TwoUsers, WhoAmI, applications, chainOf } from '../../support/securedApplication.js';

describe('An array of patterns', () => {
  const start = applications();

  for (const naming of ['requestMatchers', 'antMatchers'] as const) {
    it(`in ${naming} fits its paths, and none when it is empty, whereas a method alone fits all`, async () => {
      const chain = chainOf((http) =>
        http.authorizeHttpRequests((rules) => {
          rules[naming](v.HttpMethod.GET, []).permitAll();
          rules[naming](v.HttpMethod.GET, ['/a', '/b']).permitAll();
          rules[naming](['/c']).permitAll();
          rules[naming](v.HttpMethod.HEAD).permitAll();
        }),
      );
      const { send } = await start([TwoUsers, WhoAmI, chain]);
      const answers = await Promise.all(['GET /a', 'GET /b', 'GET /c', 'GET /d', 'HEAD /d'].map((line) => send(line)));
      expect(answers.map(({ status }) => status)).to.eql([200, 200, 200, 403, 200]);
    });
  }
});
