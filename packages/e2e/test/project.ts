/** A small project for an editor to open. */
export const PROJECT = {
  '.cfg.nt': 'schemas:\n    app.nt: app.schema.json\n',
  'app.schema.json': JSON.stringify({
    properties: { db: { properties: { port: { type: 'integer' }, host: { type: 'string' } } } },
  }),
  'app.nt': 'db:\n  port: many\n  \nnote: spaces  \n',
}
