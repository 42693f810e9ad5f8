import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { captureLogs } from '../../../support/captureLogs.js';
import { loginChain, startApplication } from './support/application.js';
import { WITH_A_CHAIN, WITH_PROPERTIES_ALONE, converse, propertiesFor } from './support/scenarios.js';
import { scriptedProvider } from './support/scriptedProvider.js';

const recorded = JSON.parse(readFileSync(new URL('fixtures/spring-answers.json', import.meta.url), 'utf8'));

/** Where Spring fails with status 500 on what a provider sent, we refuse it as we do the like. By the answer's position. */
const DIFFERENCES = {
  'user info with no name': { 0: '302 /login?error', 1: 'nobody after invalid_user_info_response' },
  'bad logout tokens': { 3: '400 "error":"invalid_request"' },
};

for (const [name, scenarios] of Object.entries({ properties: WITH_PROPERTIES_ALONE, chain: WITH_A_CHAIN })) {
  describe(`OAuth 2.0 login set by ${name} answers as Spring did, and logs no secret, for`, () => {
    let provider, application;

    before(async () => {
      provider = await scriptedProvider();
      application = await startApplication(
        name === 'chain' ? [loginChain()] : [],
        propertiesFor(provider.issuer, name === 'chain'),
      );
    });
    after(() => Promise.all([application?.context.close(), provider.stop()]));

    for (const [title, steps] of Object.entries(scenarios)) {
      it(title, async () => {
        let answers;
        const logs = await captureLogs(async () => (answers = await converse(steps, application.origin, provider)), 'trace');
        expect(answers).to.deep.equal(Object.assign([...recorded[name][title]], DIFFERENCES[title]));
        expect(JSON.stringify(logs, (_, value) => (value instanceof Error ? [value.stack, value.cause] : value))).not.to.match(
          /secret-|eyJ/,
        );
      });
    }
  });
}
