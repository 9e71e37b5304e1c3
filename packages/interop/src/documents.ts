import { CfgError, type Input, type Issue, type Schema } from '@cfg/core'
import { asyncDecoder, type Node } from '@cfg/core/internal'
import type { Codec, CodecOptions } from './codec.js'
import { treeOf } from './tree.js'

/** Holds a file to a schema. With `documents`, which is for YAML, each is judged by itself. */
export async function decodeEach(
  codec: Codec,
  input: Input,
  schema: Schema,
  options: CodecOptions,
): Promise<void> {
  if (!options.documents) return void (await codec.decodeAsync(input, schema, options))
  const documents = codec.parse(input, { ...options, maps: false }) as unknown[]
  let nodes: Node[] | undefined
  const judged = documents.map(async (data, index): Promise<readonly Issue[]> => {
    const read = ({ placed }: { placed?: boolean }): unknown => {
      if (!placed) return data
      nodes ??= treeOf(codec, input, options).value as Node[]
      return nodes[index]
    }
    try {
      await asyncDecoder({ read, traits: { typed: true }, comments: { markers: [] } })(
        '',
        schema,
        options,
      )
      return []
    } catch (error) {
      if (!(error instanceof CfgError) || error.code !== 'schema') throw error
      // A key that is missing at the top is shown at the top of its own document.
      const { source, start } = (nodes as Node[])[index] as Node
      return error.issues.map((issue) =>
        index && !issue.location?.offset ? { ...issue, ...source.place(start) } : issue,
      )
    }
  })
  const issues = (await Promise.all(judged)).flat()
  if (issues.length) throw new CfgError(issues)
}
