import { expect } from 'chai';
import { EvaluationException, ParseException } from '../../../src/security/expression/ExpressionExceptions.js';
import { Expression } from '../../../src/security/expression/internal/Expression.js';
import { failureOf } from '../../support/failureOf.js';

class Account {
  tags = ['a', 'b'];
  claims = { scope: 'read', nested: { level: 2 } };
  limits = new Map([['daily', 5]]);
  owner = 'alice';
  helper = Account;
  getName() {
    return 'alice';
  }
  isActive() {
    return true;
  }
  department() {
    return 'sales';
  }
  async slowly(value) {
    return value;
  }
  eraseCredentials() {
    throw new Error('must not be called');
  }
}

const variables = { id: '7', amount: 100, big: 100n, nothing: null, key: 'constructor', items: [{ n: 1 }, { n: 2 }, { n: 3 }] };
const context = { root: new Account(), variable: (name) => variables[name], bean: (name) => ({ is: (other) => other === name }) };
const valueOf = (source) => new Expression(source).getValue(context);

describe('Expression', () => {
  describe('getValue', () => {
    for (const [source, expected] of Object.entries({
      "'it''s' + \" \" + 1": "it's 1",
      '1 + 2 * 3 - -2 ^ 2': 3,
      '7 / 2': 3,
      '7 / 2.0': 3.5,
      '7 mod 4 + 0x10 + 2L': 21,
      'true or false and false': true,
      'NOT false AND !false && 1 lt 2': true,
      name: 'alice',
      active: true,
      department: 'sales',
      'owner == getOwner() and owner() == #root.owner': true,
      "claims.scope + claims['nested'].level + claims.get('scope')": 'read2read',
      "claims['absent']": null,
      "limits['daily'] == limits.get('daily') and limits.containsKey('daily')": true,
      "tags[1] + tags.size() + tags.contains('a') + tags.empty": 'b2truefalse',
      "name.toUpperCase().startsWith('AL') and name.length() == 5 and name.equals('alice')": true,
      '#id == 7': false,
      '#big == #amount and #big <= 100': true,
      '#amount <= (active ? 1000 : 10)': true,
      '#amount between {1, 100}': true,
      '#nothing?.name': null,
      "#unknown ?: 'none'": 'none',
      "name matches 'a.*' and not (name matches 'lic')": true,
      '#items.?[n > 1].![n * 2]': [4, 6],
      '#items.^[n > 1].n + #items.$[#this.n > 1].n': 5,
      "@checks.is('checks')": true,
      "{'a', 'b'} == tags": true,
      'true or #nothing.name': true,
    })) {
      it(`gives ${JSON.stringify(expected)} at once for ${source}`, () => expect(valueOf(source)).to.eql(expected));
    }

    it('awaits a promise wherever one appears', async () => {
      expect(
        await valueOf("not slowly(false) and slowly(tags).contains(slowly('a')) and #items.?[#root.slowly(n == 2)].size() == 1"),
      ).to.be.true;
      expect(await valueOf('slowly(false) and true')).to.be.false;
    });

    for (const [source, problem] of Object.entries({
      'name and true': 'Expected true or false',
      '#nothing.name': 'of null',
      nickname: 'Account has no property "nickname", at position 0',
      'tags[5]': 'outside',
      'name < 3': 'Cannot compare',
      '1 / 0': 'Division by zero',
      "name matches 'x)|(.*'": 'not a valid regular expression',
      '#root[#key]': 'cannot use "constructor"',
      "#root['__proto__']": 'cannot use "__proto__"',
      'helper.name': 'no property',
      'slowly.call': 'no property',
      "tags.push('c')": 'no method',
      "hasOwnProperty('x')": 'no method',
      eraseCredentials: 'no property',
    })) {
      it(`fails for ${source}`, () => expect(() => valueOf(source)).to.throw(EvaluationException, problem));
    }

    it('sees only the own entries of a plain object', () => expect(valueOf('claims[#key]')).to.be.null);
  });

  describe('test', () => {
    it('refuses a truthy value, also a promised one', async () => {
      expect(() => new Expression('name').test(context)).to.throw(EvaluationException);
      expect(await failureOf(() => new Expression('slowly(1)').test(context))).to.be.instanceOf(EvaluationException);
    });
  });

  describe('constructor', () => {
    for (const [source, position] of [
      ["hasRole('A'", 11],
      ["hasRole('A)", 8],
      ['a = 1', 2],
      ['a b', 2],
      ['a and', 5],
      ['a.constructor', 2],
      ['a.__proto__.x', 2],
      ['T(java.lang.Runtime)', 0],
      ['new Date()', 0],
      ['('.repeat(200), 100],
      ['!'.repeat(5000), 500],
    ] as const) {
      it(`reports position ${position} for ${source.slice(0, 24)}`, async () => {
        const failure = await failureOf<ParseException>(() => new Expression(source));
        expect(failure).to.be.instanceOf(ParseException);
        expect(failure.getPosition()).to.equal(position);
      });
    }
  });

  it('lists the variables and beans that it names', () => {
    const expression = new Expression('@a.f(#x, #this) and #y.?[#x == @b.c]');
    expect([expression.namesOf('variable'), expression.namesOf('bean')]).to.eql([
      ['x', 'y'],
      ['a', 'b'],
    ]);
  });

  it('finds a bare name that a root lacks, outside selections', () => {
    new Expression('name == owner and #items.?[n > 1].empty').checkAgainst(new Account());
    expect(() => new Expression('active and activ').checkAgainst(new Account())).to.throw(ParseException, 'position 11');
  });
});
