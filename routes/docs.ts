import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import type { TSchema } from 'typebox';
import { Problem } from '../openapi/common.js';
import { description, license, version, withNamedSchemas } from '../openapi/document.js';
import { PROBLEM_TYPE } from './problems.js';
import { registerSwaggerUi } from './swagger-ui.js';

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
    transformObject: (document) => ({
      ...withNamedSchemas('openapiObject' in document ? document.openapiObject : {}),
      // Relative, so that it holds under a proxy's path prefix. The plugin's own option refuses that.
      servers: [{ url: '.' }],
    }),
  });
  await registerSwaggerUi(app);
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}
