import { causesOf, toError } from '../../lang/internal/causesOf.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { DataAccessResourceFailureException, ScriptStatementFailedException } from '../DataAccessExceptions.js';
import type { DataSource } from '../DataSource.js';
import { EmbeddedDataSource } from '../datasource/EmbeddedDataSource.js';
import { PostgresDataSource } from '../datasource/PostgresDataSource.js';
import { withConnection } from './connections.js';
import { piecesOf } from './sqlText.js';

export interface ScriptOptions {
  readonly separator?: string;
  readonly continueOnError?: boolean;
}

export interface Statement {
  readonly sql: string;
  readonly line: number;
}

const BEFORE_STATEMENT_LINE = /\n(?=[ \t]*(?:create|insert|update|delete|alter|drop|truncate|grant)\s)/i;
const IGNORECASE_TYPE = /\bvarchar_ignorecase\b(?: ?\( ?\d+ ?\))?/gi;

const logger = LogFactory.getLog('vernal.jdbc.datasource.init');

/** The statements of a script, without comments. In a script with no separator, each statement starts a line. */
export function splitScript(name: string, script: string, separator = ';'): Statement[] {
  const pieces = [...piecesOf(script.replace(/\r\n?/g, '\n'))];
  const separated = pieces.some(({ kind, text }) => kind === 'code' && text.includes(separator));
  const statements: Statement[] = [];
  let line = 1;
  let current: { sql: string; line: number } | null = null;
  const advance = (text: string): void => void (line += text.split('\n').length - 1);
  const append = (text: string): void => {
    const content = current ? text : text.trimStart();
    advance(text.slice(0, text.length - content.length));
    if (!current && content) statements.push((current = { sql: '', line }));
    if (current) current.sql += content;
    advance(content);
  };
  for (const { kind, text } of pieces) {
    if (kind === 'unclosed')
      throw new ScriptStatementFailedException(`${name}, line ${line}: a quote or comment starts here and never ends`);
    if (kind === 'quoted') append(text);
    else if (kind === 'comment') append(` ${'\n'.repeat(text.split('\n').length - 1)}`);
    else {
      const [first = '', ...rest] = text.split(separated ? separator : BEFORE_STATEMENT_LINE);
      append(first);
      for (const part of rest) {
        current = null;
        advance(separated ? separator : '\n');
        append(part);
      }
    }
  }
  return statements;
}

/** Runs a script on one connection. A failure names the line but not the statement, which may hold passwords. */
export async function runScript(
  dataSource: DataSource,
  name: string,
  script: string,
  options: ScriptOptions = {},
): Promise<void> {
  const statements = splitScript(name, script, options.separator);
  await withConnection(dataSource, async (connection) => {
    for (const { sql, line } of statements) {
      try {
        await connection.execute(isPostgres(dataSource) ? withCitext(sql) : sql);
      } catch (failure) {
        if (failure instanceof DataAccessResourceFailureException) throw failure;
        const reason = causesOf(failure).at(-1) ?? toError(failure);
        const refusal = new ScriptStatementFailedException(`${name}, line ${line}: ${reason.message}`, reason);
        if (!options.continueOnError) throw refusal;
        logger.warn(`Going on after a failed statement. ${refusal.message}`);
      }
    }
  });
}

const isPostgres = (dataSource: DataSource): boolean =>
  dataSource instanceof PostgresDataSource || dataSource instanceof EmbeddedDataSource;

/** Spring's user schema has a type that only H2 and HSQLDB know. PostgreSQL's equivalent is an extension. */
function withCitext(sql: string): string {
  const translated = Array.from(piecesOf(sql), ({ kind, text }) =>
    kind === 'code' ? text.replace(IGNORECASE_TYPE, 'citext') : text,
  ).join('');
  return translated === sql ? sql : `create extension if not exists citext; ${translated}`;
}
