import cluster from 'node:cluster';
import { SpringApplication } from 'vernal';
import { App } from './App.js';
import { startLocalRedis } from './localRedis.js';

const args = process.argv.slice(2);
const namesRedis = [...args, ...Object.keys(process.env)].some((name) => /^(--)?spring[._]data[._]redis[._]/i.test(name));

// Every worker runs this file again, and inherits the environment.
if (cluster.isPrimary && !namesRedis) {
  process.env.SPRING_DATA_REDIS_URL = `redis://127.0.0.1:${await startLocalRedis()}`;
}

const context = await SpringApplication.run(App, ...args);

console.log(
  `Process ${process.pid} serves http://localhost:${context.getWebServer().getPort()}/ (log in as "user" with "password")`,
);
