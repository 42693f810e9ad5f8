import { DataSource } from '../../../../../../jdbc/DataSource.js';
import { defineStoreAnnotation } from '../../../../../config/internal/defineStoreAnnotation.js';
import { type JdbcSettings, jdbcRepository } from '../../../../../config/internal/stores.js';
import { JdbcIndexedSessionRepository } from '../../../../JdbcIndexedSessionRepository.js';

/** Keeps HttpSessions in a JdbcIndexedSessionRepository, on the DataSource bean. It creates no tables. */
export const EnableJdbcHttpSession = defineStoreAnnotation<JdbcSettings, DataSource>(
  'EnableJdbcHttpSession',
  JdbcIndexedSessionRepository,
  DataSource,
  jdbcRepository,
);
