import { expect } from 'chai';
import { failureOf } from '../../../support/failureOf.js';
import { applications, basic, chainOf, TwoUsers } from '../../../support/securedApplication.js';
import { AuthenticationPrincipal, Customizer, GetMapping, RestController, UserDetails } from 'vernal';

describe('@AuthenticationPrincipal', () => {
  const start = applications();
  const open = () => chainOf((http) => http.httpBasic(Customizer.withDefaults()));

  it('fails on a principal of another type when it is told to', async () => {
    @RestController
    class Strict {
      @GetMapping('/')
      name(@AuthenticationPrincipal({ errorOnInvalidType: true }) user: UserDetails) {
        return user.getUsername();
      }
    }
    const { send } = await start([Strict, TwoUsers, open()]);
    expect((await send('GET /', basic('alice'))).text).to.equal('alice');
    expect((await send('GET /')).status).to.equal(500);
  });

  it('stops start-up when the type is unknown, since the anonymous principal would pass for a user', async () => {
    @RestController
    class Vague {
      @GetMapping('/')
      name(@AuthenticationPrincipal user: unknown) {
        return String(user);
      }
    }
    expect((await failureOf(start([Vague, TwoUsers, open()]))).message).to.contain('{ type: Account }');
  });
});
