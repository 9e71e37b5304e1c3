import { CfgError, type Issue, type Path } from '@cfg/core'
import { formatPath, nearest } from '@cfg/core/internal'
import { aboutPath, toSource } from '@cfg/core/internal-kit'
import type { Gathering } from './layer.js'
import type { EnvLayer } from './types.js'
import type { VariableNames } from './variable-names.js'
import { JSON_HINT, readValue } from './variable-values.js'

const FILE = '_FILE'

/** A variable that is set, and that the schema knows. */
interface Variable {
  name: string
  text: string
  /** More than one is an issue. */
  paths: string[][]
  /** For one that names a secret file: the variable that it stands in for. */
  standsFor?: string
}

function identify(name: string, text: string, names: VariableNames): Variable | undefined {
  const own = names.pathsOf(name)
  if (own.length) return { name, text, paths: own }
  const standsFor = name.slice(0, -FILE.length)
  const paths = name.endsWith(FILE) ? names.pathsOf(standsFor) : []
  return paths.length ? { name, text, paths, standsFor } : undefined
}

function unknownVariable(name: string, names: VariableNames): Issue {
  const known = names.all()
  const rest = name.slice(names.prefix.length)
  const meant = nearest(
    rest,
    rest.includes('_FI') ? known.flatMap((one) => [one, one + FILE]) : known,
  )
  const issue: Issue = { code: 'schema', reason: 'unknown variable.', source: name }
  return meant ? { ...issue, hint: `Did you mean ${names.prefix}${meant}?` } : issue
}

function contribute(variable: Variable, all: Variable[], gathering: Gathering): void {
  const { name, paths, standsFor } = variable
  const path = paths[0] as string[]
  function refuse(reason: string, hint?: string, code: Issue['code'] = 'schema'): void {
    gathering.issues.push({ code, reason, source: name, path, hint })
    gathering.gaps.push(...(paths as Path[]))
  }

  if (paths.length > 1) {
    const reason = `this name fits ${paths.map(formatPath).join(' and ')}.`
    refuse(reason, 'Set the value in a file, or rename one of the keys in the schema.')
    return
  }
  if (all.some((other) => other.name === standsFor)) {
    refuse(aboutPath(path, `${standsFor} is set too.`), 'Set only one of the two.')
    return
  }
  let { text } = variable
  try {
    if (standsFor) text = toSource(gathering.inputs.read(text), {}).text.replace(/\r?\n$/, '')
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    // The path is the variable's value, and may be the secret itself, set here by mistake.
    refuse(
      aboutPath(path, `cannot read the file that it names: ${error.reason}`),
      undefined,
      error.code,
    )
    return
  }
  const expected = gathering.expected.at(path)
  if (!text && !expected.takesText('')) return
  const read = readValue(text, expected)
  if (!read) {
    refuse(aboutPath(path, 'this is not valid JSON.'), JSON_HINT, 'syntax')
    return
  }
  gathering.contributions.push({
    kind: 'variable',
    source: name,
    data: path.reduceRight((inner, key) => ({ [key]: inner }), read.value),
    notation: read.notation,
    text,
    isSecret: !!standsFor,
  })
}

export function readEnvLayer(
  { vars = process.env }: EnvLayer,
  names: VariableNames,
  gathering: Gathering,
): void {
  const isSet = ({ text, paths, standsFor }: Variable): boolean =>
    !!text || (!standsFor && paths.some((path) => gathering.expected.at(path).takesText('')))
  const variables: Variable[] = []
  for (const name of Object.keys(vars).sort()) {
    const text = name.startsWith(names.prefix) ? vars[name] : undefined
    if (text === undefined) continue
    const variable = identify(name, `${text}`, names)
    if (variable && isSet(variable)) variables.push(variable)
    else if (!variable && names.prefix) gathering.warnings.push(unknownVariable(name, names))
  }
  // The variable for one key wins over the JSON for its whole object.
  variables.sort((a, b) => (a.paths[0] as Path).length - (b.paths[0] as Path).length)
  for (const variable of variables) contribute(variable, variables, gathering)
}
