import { randomUUID } from 'node:crypto';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { parseQuery } from '../openapi/query.js';
import type { Settings } from '../operations/operation.js';
import { openJobs, type JobOptions } from '../workers/jobs/open.js';
import { Dispatcher, type DispatcherOptions } from '../workers/threads/dispatcher.js';
import { registerBrowserPolicy, requireAccess, type AccessOptions } from './access.js';
import { Bodies } from './bodies.js';
import { compressAnswers } from './compression.js';
import { refuseConnection, superviseConnections } from './connections.js';
import { registerDocs } from './docs.js';
import { registerHealth } from './health.js';
import { registerJobs } from './jobs.js';
import { measureRequests, registerMetrics } from './metrics.js';
import { registerPage } from './page.js';
import { frameworkFault, handleErrors, problem, sendProblem } from './problems.js';
import { registerSolving } from './solving.js';

const HEADERS_TIMEOUT_MS = 20_000;

export interface AppOptions {
  settings: Settings;
  pool: DispatcherOptions;
  jobs: JobOptions;
  access: AccessOptions;
  mostHeldBytes: number;
  requestTimeoutMs: number;
  /** Addresses and ranges whose X-Forwarded-For is believed. */
  trustProxy: string[];
}

/** The one factory, for the server and the tests alike. */
export async function buildApp(options: AppOptions, logger: FastifyBaseLogger): Promise<FastifyInstance> {
  const { settings, access, requestTimeoutMs: requestTimeout } = options;
  const app = Fastify({
    loggerInstance: logger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: options.trustProxy.length > 0 && options.trustProxy,
    requestTimeout,
    http: {
      requestTimeout,
      headersTimeout: Math.min(HEADERS_TIMEOUT_MS, requestTimeout),
      connectionsCheckingInterval: 500,
    },
    routerOptions: { querystringParser: parseQuery },
    return503OnClosing: false,
    clientErrorHandler: refuseConnection,
    frameworkErrors: (error, request, reply) =>
      void sendProblem(reply, problem(400, 'bad-request', frameworkFault(error, request))),
  });
  // Schemas here only document. Workers validate, and write the answers.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => (value) => JSON.stringify(value));

  const dispatcher = new Dispatcher(options.pool, settings);
  const bodies = new Bodies(settings.limits, options.mostHeldBytes);
  const { queue, worker } = await openJobs(options.jobs, logger);
  // Jobs go back first, so that another process can take them while the last requests finish here.
  let handedBack: Promise<void> | undefined;
  app.addHook('preClose', (done) => {
    handedBack = worker?.close();
    done();
  });
  app.addHook('onClose', () => Promise.all([handedBack, queue.close(), dispatcher.close()]));

  handleErrors(app);
  superviseConnections(app, requestTimeout);
  compressAnswers(app);
  const registry = measureRequests(app);
  await registerBrowserPolicy(app, access);
  await registerDocs(app);
  await app.register(async (scope) => {
    await requireAccess(scope, access);
    bodies.register(scope);
    registerSolving(scope, dispatcher);
    registerJobs(scope, dispatcher, queue, options.jobs);
    registerMetrics(scope, registry, dispatcher, bodies, queue);
  });
  registerHealth(app, dispatcher, queue);
  await registerPage(app);
  return app;
}
