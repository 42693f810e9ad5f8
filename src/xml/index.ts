// Written by "npm run exports".
export * from './XmlClasses.js';
export * from './beans/AbstractXmlApplicationContext.js';
export * from './beans/ArgumentType.js';
export * from './beans/ClassPathXmlApplicationContext.js';
export * from './beans/ConstructorProperties.js';
export * from './beans/FileSystemXmlApplicationContext.js';
export * from './beans/ImportResource.js';
export * from './beans/PropertyType.js';
export * from './beans/XmlBeanDefinitionReader.js';
export * from './web/WebXmlReader.js';
export * from './web/XmlWebApplicationContext.js';
