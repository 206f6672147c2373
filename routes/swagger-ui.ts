import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';

/** Swagger UI lists the query before the body, and the options for files would push the body off the screen. */
const BODY_FIRST = `
.swagger-ui .opblock-body:has(.opblock-section-request-body) {
  display: flex;
  flex-direction: column;
  > .opblock-section { display: contents; }
  > .opblock-description-wrapper { order: -3; }
  .opblock-section-request-body { order: -2; }
  > .execute-wrapper, > .btn-group, > .validation-errors { order: -1; }
  textarea { min-height: 14rem; }
  .parameters-container { max-height: 15rem; overflow-y: auto; }
  .curl-command pre { max-height: 6rem; overflow-y: auto; }
}
.swagger-ui .schemes-server-container { visibility: hidden; height: 0; }
.swagger-ui .scheme-container { padding: 10px 0; }
`;

/** Every link is relative, so that /docs and /docs/ both work under a proxy's path prefix. */
export async function registerSwaggerUi(app: FastifyInstance): Promise<void> {
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    indexPrefix: '.',
    // Without `validatorUrl: null`, Swagger UI would send the document to an outside validator.
    // An answer shows its schema, since the sample that Swagger UI makes up for it has only filler values.
    uiConfig: { validatorUrl: null, tryItOutEnabled: true, defaultModelRendering: 'model' },
    theme: { title: 'Justify API', css: [{ filename: 'body-first.css', content: BODY_FIRST }] },
    // This copy of the document is /docs/json, one level down.
    transformSpecification: (document) => ({ ...document, servers: [{ url: '..' }] }),
    transformSpecificationClone: false,
    uiHooks: {
      onRequest({ raw }, reply, done) {
        // The plugin chooses its links by the last character of the URL, and redirects to an absolute path.
        raw.url = raw.url?.split('?')[0];
        if (raw.url === '/docs/static/index.html') void reply.redirect('../');
        else done();
      },
    },
  });
}
