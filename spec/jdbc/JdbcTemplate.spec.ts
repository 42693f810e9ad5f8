import { inspect } from 'node:util';
import { expect } from 'chai';
import { JdbcTemplate } from '../../src/jdbc/core/JdbcTemplate.js';
import {
  BadSqlGrammarException,
  DataIntegrityViolationException,
  DuplicateKeyException,
  EmptyResultDataAccessException,
  type IncorrectResultSizeDataAccessException,
  InvalidDataAccessApiUsageException,
  UnexpectedRollbackException,
} from '../../src/jdbc/DataAccessExceptions.js';
import { runScript, splitScript } from '../../src/jdbc/internal/scripts.js';
import type { ResultSet } from '../../src/jdbc/ResultSet.js';
import { TransactionTemplate } from '../../src/jdbc/TransactionTemplate.js';
import { onEachDatabase } from '../support/databases.js';
import { failureOf } from '../support/failureOf.js';

onEachDatabase('JdbcTemplate', (dataSource) => {
  let jdbc: JdbcTemplate;
  let transactions: TransactionTemplate;
  const names = () => jdbc.queryForList('select name from pets order by name', String);
  const add = (name: string) => jdbc.update('insert into pets (name) values (?)', name);

  beforeEach(async () => {
    jdbc = new JdbcTemplate(dataSource());
    transactions = new TransactionTemplate(dataSource());
    await jdbc.execute(
      'create table pets (name varchar(30) primary key, legs int, tame boolean, seen timestamp, born date, photo bytea)',
    );
  });

  it('gives back each kind of value as it was stored', async () => {
    const [seen, born] = [new Date(2024, 1, 29, 23, 30, 5, 120), new Date(2020, 4, 1)];
    expect(
      await jdbc.update('insert into pets values (?,?,?,?,?,?)', "Zoë'; --", 4, true, seen, born, Buffer.of(0, 255)),
    ).to.equal(1);
    const read = (row: ResultSet) => [
      row.getString('NAME'),
      row.getInt(2),
      row.getBoolean(3),
      row.getTimestamp(4),
      row.getTimestamp(5),
      row.getBytes(6),
    ];
    expect(await jdbc.queryForObject('select * from pets', read)).to.deep.equal([
      "Zoë'; --",
      4,
      true,
      seen,
      born,
      Buffer.of(0, 255),
    ]);
    expect(await jdbc.queryForObject('select count(*) from pets where name = any(?)', Number, ["Zoë'; --", 'b'])).to.equal(1);
    expect((await jdbc.queryForMap('select legs from pets')).get('LEGS')).to.equal(4);
  });

  it('reads null as JDBC does', async () => {
    await add('rex');
    const read = (row: ResultSet) => [row.getInt('legs'), row.wasNull(), row.getBoolean('tame'), row.getString('seen')];
    expect(await jdbc.queryForObject('select * from pets', read)).to.deep.equal([0, true, false, null]);
    expect(await jdbc.queryForObject('select legs from pets', Number)).to.equal(null);
  });

  it('never rounds a large whole number', async () => {
    expect((await jdbc.queryForMap('select 9007199254740993 as n')).get('n')).to.equal(9007199254740993n);
    expect(await failureOf(jdbc.queryForObject('select 9007199254740993', Number))).to.be.instanceOf(
      DataIntegrityViolationException,
    );
  });

  it('leaves question marks in literals, names and comments alone', async () => {
    const sql = `select 'it''s?' || E'\\'?' || $x$?$x$ || ? as "why?" /* ? /* ? */ ? */ -- ?\n where '{"a":1}'::jsonb ?? 'a' limit?`;
    expect([...(await jdbc.queryForMap(sql, '!', 1))]).to.deep.equal([['why?', "it's?'??!"]]);
  });

  it('refuses arguments that are missing, surplus, undefined or a promise', async () => {
    for (const args of [[], ['a', 'b'], [undefined], [Promise.resolve('a')], [{ a: 1 }]]) {
      expect(await failureOf(jdbc.update('insert into pets (name) values (?)', ...args))).to.be.instanceOf(
        InvalidDataAccessApiUsageException,
      );
    }
    expect(await names()).to.deep.equal([]);
  });

  it('insists on exactly one row for queryForObject', async () => {
    expect(await failureOf(jdbc.queryForObject('select name from pets', String))).to.be.instanceOf(
      EmptyResultDataAccessException,
    );
    await jdbc.batchUpdate('insert into pets (name) values (?)', [['a'], ['b']]);
    const failure = await failureOf<IncorrectResultSizeDataAccessException>(jdbc.queryForObject('select name from pets', String));
    expect(failure.getActualSize()).to.equal(2);
  });

  it('classes failures, and keeps values out of them', async () => {
    await add('hunter2');
    const cases = [
      [() => add('hunter2'), DuplicateKeyException],
      [() => jdbc.update('update pets set legs = ?', 'hunter2'), DataIntegrityViolationException],
      [() => jdbc.update("update nowhere set name = 'hunter2'"), BadSqlGrammarException],
      [() => jdbc.update("update pets 'hunter2'"), BadSqlGrammarException],
      [() => jdbc.update('delete from pets; delete from pets'), BadSqlGrammarException],
    ] as const;
    for (const [action, type] of cases) {
      const failure = await failureOf(action);
      expect(failure).to.be.instanceOf(type);
      expect(inspect(failure, { depth: 5 })).not.to.contain('hunter2');
    }
  });

  it('commits a transaction that ends, and rolls back one that throws or asks to', async () => {
    expect(await transactions.execute(() => add('kept'))).to.equal(1);
    await failureOf(transactions.execute(() => add('lost').then(() => add('kept'))));
    await transactions.execute((status) => add('declined').then(() => status.setRollbackOnly()));
    await failureOf(jdbc.batchUpdate('insert into pets (name) values (?)', [['batch'], ['kept']]));
    expect(await names()).to.deep.equal(['kept']);
  });

  it('reports a rollback that a swallowed failure caused', async () => {
    const swallowing = [() => add('a'), () => transactions.execute(() => Promise.reject(new Error('inner')))];
    for (const inner of swallowing) {
      const failure = await failureOf(transactions.execute(() => add('a').then(() => inner().catch(() => null))));
      expect(failure).to.be.instanceOf(UnexpectedRollbackException);
    }
    expect(await names()).to.deep.equal([]);
  });

  it('keeps concurrent callers out of one another’s transactions', async () => {
    const attempt = (n: number) =>
      transactions.execute(async (status) => {
        await add(`pet${n}`);
        await new Promise((resolve) => setTimeout(resolve, 2));
        await add(`pet${n}b`);
        if (n % 2 === 1) status.setRollbackOnly();
      });
    await Promise.all([attempt(0), attempt(1), add('plain'), attempt(2), attempt(3)]);
    expect(await names()).to.deep.equal(['pet0', 'pet0b', 'pet2', 'pet2b', 'plain']);
  });

  it('runs a script, and names the line of a statement that fails', async () => {
    const script =
      "-- pets; all\r\ninsert into pets (name)\r\n values ('a;b');\r\n\r\n/* x\r\n */ insert into pets (legs) values (1);\r\ninsert into pets values ('c')";
    expect((await failureOf(runScript(dataSource(), 'data.sql', script))).message).to.match(/^data\.sql, line 6: null value/);
    await runScript(dataSource(), 'data.sql', script, { continueOnError: true });
    expect(await names()).to.deep.equal(['a;b', 'c']);
  });
});

describe('splitScript', () => {
  const split = (script: string, separator?: string) =>
    splitScript('x.sql', script, separator).map(({ sql, line }) => `${line} ${sql.trim()}`);

  it('keeps a function body whole', () => {
    expect(split('do $$ begin a; b; end $$;\n;select 1;')).to.deep.equal(['1 do $$ begin a; b; end $$', '2 select 1']);
  });

  it('takes another separator, or none', () => {
    expect(split('a; b\n@@\nc', '@@')).to.deep.equal(['1 a; b', '3 c']);
    expect(split('create table t (\n a int\n)\ninsert into t values (1)')).to.deep.equal([
      '1 create table t (\n a int\n)',
      '4 insert into t values (1)',
    ]);
  });

  it('names the line of a quote that never ends', () => {
    expect(() => split("select 1;\nselect 'a;")).to.throw('x.sql, line 2');
  });
});
