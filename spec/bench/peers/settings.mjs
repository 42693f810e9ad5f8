export const PORT = Number(process.env.SERVER_PORT);
export const JWT_KEY = 'a-benchmark-key-of-thirty-two-b!';
export const COOKIE_SECRET = 'a-benchmark-secret-of-at-least-thirty-two-characters';

/** A session store on Redis when the benchmark names a server, and otherwise undefined, for the plug-in's own in memory. */
export async function sessionStore() {
  const port = process.env.SPRING_DATA_REDIS_PORT;
  if (!port) return undefined;
  const [{ RedisStore }, { createClient }] = await Promise.all([import('connect-redis'), import('redis')]);
  return new RedisStore({ client: await createClient({ url: `redis://127.0.0.1:${port}` }).connect() });
}
