import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { ResultSet } from '../ResultSet.js';

/** Turns the current row into an object. */
@Interface({ methods: ['mapRow'], byShape: true })
export abstract class RowMapper<T = unknown> {
  /** Rows are numbered from 0. */
  abstract mapRow(row: ResultSet, rowNum: number): Awaitable<T>;

  /** Makes one from a function. */
  static of<T>(implementation: Lambda<RowMapper<T>, 'mapRow'>): RowMapper<T> {
    return adapt<RowMapper<T>, 'mapRow'>(RowMapper, 'mapRow', implementation);
  }
}
