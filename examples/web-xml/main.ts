import { start } from './start.js';

const container = await start(Number(process.env.SERVER_PORT ?? 8080));
console.log(`Open http://127.0.0.1:${container.getPort()}/ and log in as alice, with the password "wonderland".`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void container.stop());
