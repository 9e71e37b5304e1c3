// The drafts' own schemas, which the build copies from ajv's package.

import applicator19 from 'ajv/dist/refs/json-schema-2019-09/meta/applicator.json'
import content19 from 'ajv/dist/refs/json-schema-2019-09/meta/content.json'
import core19 from 'ajv/dist/refs/json-schema-2019-09/meta/core.json'
import format19 from 'ajv/dist/refs/json-schema-2019-09/meta/format.json'
import data19 from 'ajv/dist/refs/json-schema-2019-09/meta/meta-data.json'
import validation19 from 'ajv/dist/refs/json-schema-2019-09/meta/validation.json'
import draft19 from 'ajv/dist/refs/json-schema-2019-09/schema.json'
import applicator20 from 'ajv/dist/refs/json-schema-2020-12/meta/applicator.json'
import content20 from 'ajv/dist/refs/json-schema-2020-12/meta/content.json'
import core20 from 'ajv/dist/refs/json-schema-2020-12/meta/core.json'
import format20 from 'ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json'
import data20 from 'ajv/dist/refs/json-schema-2020-12/meta/meta-data.json'
import unevaluated20 from 'ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json'
import validation20 from 'ajv/dist/refs/json-schema-2020-12/meta/validation.json'
import draft20 from 'ajv/dist/refs/json-schema-2020-12/schema.json'
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json'
import draft7 from 'ajv/dist/refs/json-schema-draft-07.json'

/** Draft 4 is granted what 6 allows, as everywhere, beside its own way to exclude a bound. */
const draft4 = {
  ...draft6,
  $id: 'http://json-schema.org/draft-04/schema#',
  properties: {
    ...draft6.properties,
    exclusiveMinimum: { type: ['boolean', 'number'] },
    exclusiveMaximum: { type: ['boolean', 'number'] },
  },
  definitions: { ...draft6.definitions, positiveInteger: draft6.definitions.nonNegativeInteger },
}

const ALL: { $id: string }[] = [
  ...[draft4, draft6, draft7],
  ...[draft19, applicator19, content19, core19, format19, data19, validation19],
  ...[draft20, applicator20, content20, core20, format20, data20, unevaluated20, validation20],
]

const bare = (uri: string): string => uri.replace(/^https?:|#$/g, '')

/** The schema of a draft, or of one of its vocabularies, by its address. */
export function metaSchema(uri: string): unknown {
  if (bare(uri) === '//json-schema.org/schema') return draft7
  return ALL.find(({ $id }) => bare($id) === bare(uri))
}
