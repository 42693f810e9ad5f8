import { AnnotationConfigApplicationContext } from '../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { MapPropertySource } from '../../src/context/core/env/MapPropertySource.js';
import { StandardEnvironment } from '../../src/context/core/env/StandardEnvironment.js';

export async function start(...classes) {
  const context = new AnnotationConfigApplicationContext(...classes);
  await context.refresh();
  return context;
}

export function environmentWith(...maps) {
  const environment = new StandardEnvironment();
  environment.getPropertySources().remove('systemEnvironment');
  maps.forEach((map, index) => environment.getPropertySources().addLast(new MapPropertySource(`map ${index}`, map)));
  return environment;
}
