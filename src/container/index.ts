// Written by "npm run exports".
export * from './connector/ConnectorExceptions.js';
