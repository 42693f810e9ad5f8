import { equalsIgnoreAsciiCase } from '../../lang/internal/ascii.js';
import { InvalidDataAccessApiUsageException } from '../DataAccessExceptions.js';
import type { ResultSet } from '../ResultSet.js';

const READERS = new Map<unknown, (row: ResultSet) => unknown>([
  [String, (row) => row.getString(1)],
  [Number, (row) => (typeof row.getObject(1) === 'bigint' ? row.getLong(1) : row.getDouble(1))],
  [Boolean, (row) => row.getBoolean(1)],
  [Date, (row) => row.getTimestamp(1)],
]);

/** A mapper of one column, if the value is a column type. */
export function singleColumnMapper(type: unknown): ((row: ResultSet) => unknown) | null {
  const read = READERS.get(type);
  if (!read) return null;
  return (row) => {
    const count = row.getMetaData().getColumnCount();
    if (count !== 1)
      throw new InvalidDataAccessApiUsageException(`The query gave ${count} columns. Select one, or pass a RowMapper.`);
    return row.getObject(1) === null ? null : read(row);
  };
}

/** Code that was written for another database asks for labels in upper case. */
class ColumnMap extends Map<string, unknown> {
  override get(label: string): unknown {
    return super.get(this.#known(label));
  }

  override has(label: string): boolean {
    return super.has(this.#known(label));
  }

  #known(label: string): string {
    return super.has(label) ? label : ([...this.keys()].find((known) => equalsIgnoreAsciiCase(known, label)) ?? label);
  }
}

export function rowAsMap(row: ResultSet): Map<string, unknown> {
  const columns = row.getMetaData();
  const map = new ColumnMap();
  for (let column = columns.getColumnCount(), index = 1; index <= column; index++) {
    if (!map.has(columns.getColumnLabel(index))) map.set(columns.getColumnLabel(index), row.getObject(index));
  }
  return map;
}
