import { FORMATS, loadSchemaFile, migrate, updateFrom } from '@cfg/interop/internal'

export const compile = async (text) => (await loadSchemaFile('s.json', async () => text)).schema

/** `output` once it says what `input` does. */
export async function update(from, input, to, output, options = {}) {
  const apply = await updateFrom(FORMATS[from], input, FORMATS[to], { comments: true, ...options })
  const { text, changes, warnings } = apply(output, { yamlVersion: options.yamlVersion })
  return {
    text,
    changes: changes.map(({ kind, path }) => `${kind} ${path.join('.')}`.trim()),
    warnings: warnings.map(({ reason, hint }) => `${reason} ${hint ?? ''}`),
  }
}

/** A file, its migrated twin, and the two directions between them. */
export async function twins(format, original, options = {}, to = 'nestedtext') {
  const moved = await migrate(FORMATS[format], original, FORMATS[to], {
    schemaName: 's.json',
    compile,
    ...options,
  })
  const schema = moved.schema && (await compile(moved.schema))
  return {
    text: moved.text,
    back: (text, output = original, more = {}) =>
      update(to, text, format, output, {
        schema,
        documents: moved.hasDocuments,
        ...options,
        ...more,
      }),
    forth: (text, output = moved.text) => update(format, text, to, output, options),
  }
}
