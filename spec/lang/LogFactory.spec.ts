import { expect } from 'chai';
import { formatForTerminal } from '../../src/lang/internal/standardOutput.js';
import { LogFactory } from '../../src/lang/LogFactory.js';
import { captureLogs } from '../support/captureLogs.js';

describe('LogFactory', () => {
  it('takes the nearest level, under Spring’s package names and in any case', async () => {
    const log = LogFactory.getLog('vernal.security.sample.Thing');
    const records = await captureLogs(() => {
      log.debug('before');
      LogFactory.setLevel('org.springframework.security.SAMPLE', 'DEBUG');
      log.debug(() => 'during');
      log.trace('too fine');
      LogFactory.setLevel('vernal.security.sample', null);
      log.debug('after');
    });
    expect(records.map(({ message }) => message)).to.eql(['during']);
  });

  it('refuses an unknown level, listing the real ones', () => {
    expect(() => LogFactory.setLevel('a', 'loud')).to.throw('trace, debug');
  });

  it('never throws, whatever the message or the sink does', () => {
    const previous = LogFactory.setSink(() => expect.fail('broken sink'));
    try {
      expect(() => [LogFactory.getLog('a').error('text'), LogFactory.getLog('a').error(Object.create(null))]).not.to.throw();
    } finally {
      LogFactory.setSink(previous);
    }
  });

  it('keeps a message from posing as another line on a terminal', () => {
    const line = formatForTerminal({ level: 'warn', logger: 'a.B', message: 'x\n12:00:00 ERROR\r\x1b[2J' }, false);
    expect(line.slice(9)).to.equal(' WARN B: x\n    12:00:00 ERROR\\u000d\\u001b[2J');
  });
});
