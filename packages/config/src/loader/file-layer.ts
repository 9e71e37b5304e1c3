import { CfgError, type Input, type Issue, type Path } from '@cfg/core'
import {
  concealed,
  detailsOf,
  type Expectation,
  isFields,
  nodeAt,
  readAdvising,
  type Written,
} from '@cfg/core/internal'
import { guardStack, invalidArgument, readTree, toSource } from '@cfg/core/internal-kit'
import { fileResolver } from '@cfg/core/internal-node'
import { formatFor, pathOf } from '../formats.js'
import type { ParseOptions } from '../types.js'
import type { Gathering } from './gathering.js'
import type { Inputs } from './inputs.js'
import { valueAt, withoutSchemaKey } from './layer.js'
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

/** In YAML, a section with nothing under it reads as null, and only its text tells the two apart. */
function fillBareSections(
  data: unknown,
  expected: Expectation,
  isBare: (path: Path) => boolean,
  path: Path = [],
): void {
  for (const key of isFields(data) ? expected.names : []) {
    const [child, inner] = [valueAt(data, [key]), expected.child(key)]
    const isSection = child === null && inner.allows('object') && !inner.allows('null')
    if (isSection && isBare([...path, key])) Object(data)[key] = {}
    else if (child) fillBareSections(child, inner, isBare, [...path, key])
  }
}

const SEVERAL_HINT = 'Add documents: true to the layer, and pick one with at, as in at: [0].'

/** `content` is the file's, if it has been read already. */
export function readFileLayer(layer: FileLayer, gathering: Gathering, content?: Input): void {
  const { file, optional, format: name, at = [], ...given } = layer
  if (!Array.isArray(at)) throw invalidArgument("at must be a path, such as ['tool', 'shop'].")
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
    input = content ?? inputs.read(path, options.maxSize)
    const whole = readAdvising(syntax, toSource(input, options), options)
    // An empty file says nothing.
    const data = withoutSchemaKey(valueAt(whole, at) ?? undefined, layered.expected)
    let known: Written | undefined
    function written(): Written {
      if (known) return known
      const root = readTree(syntax.read, toSource(input as Input, options), options)
      known = { root: nodeAt({ root, syntax }, whole, at).node, syntax, isPart: at.length > 0 }
      return known
    }
    function isBare(steps: Path): boolean {
      const { start, end } = nodeAt(written(), data, steps).node
      return start === end
    }
    guardStack(() => {
      if (syntax.traits.documents) fillBareSections(data, layered.expected, isBare)
      layered.add({ kind: 'file', source, path: [], data, notation: syntax, written })
    }, source)
  } catch (error) {
    if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
    if (optional && input === undefined && error.code === 'not-found') return
    const all = (input && diagnose?.(input, options)) || []
    const hasSeveral =
      syntax.traits.documents &&
      all[0] &&
      !diagnose?.(input as Input, { ...options, documents: true })[0]
    const issues = (all.length ? all : error.issues).map((issue) =>
      hasSeveral ? { ...issue, hint: SEVERAL_HINT } : issue,
    )
    // Nobody can say whose value a broken line holds.
    const areLikely = gathering.secrets().areLikely
    for (const issue of issues)
      gathering.issues.push(areLikely || looksSecret(lineOf(issue)) ? concealed(issue) : issue)
    gathering.gaps.push([])
  }
}
