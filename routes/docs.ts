import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import type { TSchema } from 'typebox';
import { Problem } from '../openapi/common.js';
import { description, license, version, withNamedSchemas } from '../openapi/document.js';
import { PROBLEM_TYPE } from './problems.js';

/** The responses of a route: its answer, or a problem. */
export function responses(status: number, meaning: string, schemas: Record<string, TSchema>): object {
  const content = Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));
  return {
    [status]: { description: meaning, content },
    default: { description: 'The problem and its cure.', content: { [PROBLEM_TYPE]: { schema: Problem } } },
  };
}

/** Register this before the routes that it describes. */
export async function registerDocs(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      components: {
        securitySchemes: { apiKey: { type: 'http', scheme: 'bearer', description: 'Only where API_KEYS is set.' } },
      },
      security: [{}, { apiKey: [] }],
      info: { title: 'Justify', version, description, license: { name: license, identifier: license } },
    },
    transformObject: (document) => withNamedSchemas('openapiObject' in document ? document.openapiObject : {}),
  });
  // Without `validatorUrl: null`, Swagger UI would send the document to an outside validator.
  await app.register(swaggerUi, { routePrefix: '/docs', uiConfig: { validatorUrl: null, tryItOutEnabled: true } });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}
