// Written by "npm run exports".
export * from './XmlClasses.js';
export * from './beans/ArgumentType.js';
export * from './beans/ConstructorProperties.js';
export * from './beans/PropertyType.js';
