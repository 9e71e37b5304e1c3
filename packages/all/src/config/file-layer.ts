import { CfgError, type Input, type Issue } from '@cfg/core'
import { readAdvising, type Written } from '@cfg/core/internal'
import { readTree, toSource } from '@cfg/core/internal-kit'
import { fileResolver } from '@cfg/core/internal-node'
import { parts } from '../descriptors.js'
import { formatFor, pathOf } from '../file-names.js'
import type { ParseOptions } from '../types.js'
import { dropExcerpts } from './excerpts.js'
import type { Inputs } from './inputs.js'
import type { Gathering } from './layer.js'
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

export function readFileLayer(layer: FileLayer, gathering: Gathering): void {
  const { file, optional, format: name, ...given } = layer
  const { inputs, expected } = gathering
  const path = pathOf(file)
  const source = given.source ?? path
  const format = formatFor(path, name)
  const { syntax } = parts[format.name]
  const options = { ...given, source, resolve: importsOf(path, { ...given, source }, inputs) }

  let input: Input | undefined
  try {
    input = inputs.read(path, options.maxSize)
    const data = readAdvising(syntax, toSource(input, options), options)
    let written: Written | undefined
    gathering.contributions.push({
      kind: 'file',
      source,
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
    })
  } catch (error) {
    if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
    if (optional && input === undefined && error.code === 'not-found') return
    const all = input === undefined ? [] : format.diagnose(input, options)
    const issues: readonly Issue[] = all.length ? all : error.issues
    // Nobody can say whose value a broken line holds.
    if (expected.holdsSecret) issues.forEach(dropExcerpts)
    gathering.issues.push(...issues)
    gathering.gaps.push([])
  }
}
