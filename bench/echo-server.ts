import Fastify from 'fastify';

const app = Fastify().post('/justify', ({ body }) => body);
await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
