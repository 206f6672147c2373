import type { FastifyInstance } from 'fastify';
import { OneOf, Strict } from '../openapi/common.js';
import { responses } from './docs.js';

const Health = Strict({ status: OneOf(['ok']) }, { title: 'Health' });

export function registerHealth(app: FastifyInstance): void {
  const response = responses(200, 'The process is alive.', { 'application/json': Health });
  const schema = { operationId: 'health', summary: 'Check that the service is alive', tags: ['Operations'], response };
  app.get('/health', { schema, logLevel: 'warn' }, () => ({ status: 'ok' }));
}
