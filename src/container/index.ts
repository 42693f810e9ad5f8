// Written by "npm run exports".
export * from './ServletContainerOptions.js';
export * from './connector/ConnectorExceptions.js';
