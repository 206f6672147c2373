import { randomUUID } from 'node:crypto';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import type { Allowance } from '../workers/order.js';
import { Lanes } from '../workers/lanes.js';
import type { ThreadOptions } from '../workers/threads.js';
import { registerDocs } from './docs.js';
import { registerHealth } from './health.js';
import { handleErrors, problem, sendProblem } from './problems.js';
import { registerSolving } from './solving.js';

export interface AppOptions {
  logger: FastifyBaseLogger;
  allowance: Allowance;
  pool: ThreadOptions;
}

/** The one factory, for the server and the tests alike. */
export async function buildApp({ logger, allowance, pool: poolOptions }: AppOptions): Promise<FastifyInstance> {
  const app = Fastify({
    loggerInstance: logger,
    genReqId: () => randomUUID(),
    bodyLimit: allowance.limits.bytes,
    logController: new LogController({ disableRequestLogging: true }),
    frameworkErrors: ({ message }, _request, reply) =>
      void sendProblem(reply, problem(400, 'bad-request', { message })),
  });
  const lanes = new Lanes(poolOptions, allowance);
  app.addHook('onClose', () => lanes.close());

  // Schemas here only document. Workers validate, and write the answers.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => (value) => JSON.stringify(value));
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    done();
  });
  // The route's pattern is logged and never its URL, whose query may name candidates.
  app.addHook('onResponse', ({ log, method, routeOptions }, { statusCode, elapsedTime }, done) => {
    log.info({ method, route: routeOptions.url, status: statusCode, ms: Math.round(elapsedTime) }, 'request');
    done();
  });

  handleErrors(app, allowance.limits);
  await registerDocs(app);
  registerSolving(app, lanes);
  registerHealth(app);
  return app;
}
