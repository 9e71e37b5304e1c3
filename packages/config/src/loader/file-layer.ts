import { CfgError, type Input, type Issue } from '@cfg/core'
import { detailsOf, dropExcerpts, readAdvising, type Written } from '@cfg/core/internal'
import { guardStack, readTree, toSource } from '@cfg/core/internal-kit'
import { fileResolver } from '@cfg/core/internal-node'
import { formatFor, pathOf } from '../formats.js'
import type { ParseOptions } from '../types.js'
import type { Gathering } from './gathering.js'
import type { Inputs } from './inputs.js'
import { looksSecret } from './secrets.js'
import type { FileLayer } from './types.js'

type Resolve = NonNullable<ParseOptions['resolve']>

/** Resolves each import once, so that places are later found in the text that gave the values. */
function importsOf(
  path: string,
  { source, maxSize, resolve }: ParseOptions,
  inputs: Inputs,
): Resolve {
  const fromDisk = fileResolver(inputs.locate(path), maxSize, source, (file, input) =>
    inputs.note(file, input, maxSize),
  )
  const known = new Map<string, ReturnType<Resolve>>()
  return (specifier, importer) => {
    const key = `${importer}\0${specifier}`
    const file = known.get(key) ?? (resolve ?? fromDisk)(specifier, importer)
    known.set(key, file)
    return file
  }
}

function lineOf(issue: Issue): string {
  const { offset = 0, column = 1 } = issue.location ?? {}
  const start = Math.max(offset - column + 1, offset - 1000)
  return `${
    detailsOf(issue)
      .text?.slice(start, offset + 1000)
      .split(/[\r\n]/)[0]
  }`
}

export function readFileLayer(layer: FileLayer, gathering: Gathering): void {
  const { file, optional, format: name, ...given } = layer
  const { inputs, layered } = gathering
  const path = pathOf(file)
  const source = given.source ?? path
  const { syntax, diagnose } = formatFor(path, name, gathering.formats)
  const options = {
    ...given,
    ...syntax.options,
    source,
    resolve: importsOf(path, { ...given, source }, inputs),
  }

  let input: Input | undefined
  try {
    input = inputs.read(path, options.maxSize)
    const data = readAdvising(syntax, toSource(input, options), options)
    let written: Written | undefined
    guardStack(
      () =>
        layered.add({
          kind: 'file',
          source,
          path: [],
          // An empty file says nothing.
          data: data ?? undefined,
          notation: syntax,
          written() {
            written ??= {
              root: readTree(syntax.read, toSource(input as Input, options), options),
              syntax,
            }
            return written
          },
        }),
      source,
    )
  } catch (error) {
    if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
    if (optional && input === undefined && error.code === 'not-found') return
    const all = (input && diagnose?.(input, options)) || []
    const issues: readonly Issue[] = all.length ? all : error.issues
    // Nobody can say whose value a broken line holds.
    const areLikely = gathering.secrets().areLikely
    for (const issue of issues) if (areLikely || looksSecret(lineOf(issue))) dropExcerpts(issue)
    gathering.issues.push(...issues)
    gathering.gaps.push([])
  }
}
