// Written by "npm run exports".
export * from './DataAccessExceptions.js';
export * from './DataSource.js';
export * from './ResultSet.js';
export * from './TransactionTemplate.js';
export * from './core/JdbcOperations.js';
export * from './core/JdbcTemplate.js';
export * from './core/RowMapper.js';
export * from './core/support/JdbcDaoSupport.js';
export * from './datasource/EmbeddedDataSource.js';
export * from './datasource/PostgresDataSource.js';
