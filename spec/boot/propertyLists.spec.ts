import { expect } from 'chai';
import { Type } from 'class-transformer';
import { Component, ConfigurationProperties } from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { failureOf } from '../support/failureOf.js';

class Account {
  name = '-';
  key = '-';
}

@Component
@ConfigurationProperties('club')
class Club {
  @Type(() => Account) admins: Account[] = [];
}

describe('A list of objects in the properties', () => {
  const { boot, folderOf } = useBoot();
  async function admins(...args: string[]) {
    const base = 'club.admins[0].name=dev\nclub.admins[0].key=k\nclub.admins[1].name=test\nowner=ann';
    const location = `--spring.config.location=file:${folderOf({ 'application.properties': base })}/`;
    const { context } = await boot(bareApplication(Club), location, '--server.port=-1', ...args);
    return context.getBean(Club).admins.map(({ name, key }) => `${name}:${key}`);
  }
  afterEach(() => delete process.env.CLUB_ADMINS_0_NAME);

  it('comes whole from the first source that has any of it, as in Boot', async () => {
    expect(await admins()).to.eql(['dev:k', 'test:-']);
    expect(await admins('--club.admins=')).to.eql([]);
    process.env.CLUB_ADMINS_0_NAME = 'variable';
    expect(await admins()).to.eql(['variable:-']);
    expect(await admins('--club.admins[0].key=${owner}')).to.eql(['-:ann']);
  });

  it('stops start-up when an item is missing', async () => {
    expect((await failureOf(admins('--club.admins[1].name=bob'))).message).to.include("'club.admins[0]' is not set");
  });
});
