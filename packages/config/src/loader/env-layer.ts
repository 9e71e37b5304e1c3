import { CfgError, type Issue, type Path } from '@cfg/core'
import { formatPath, MAX_DEPTH, nearest, tooDeep } from '@cfg/core/internal'
import { aboutPath, checkSize, invalidArgument, toSource } from '@cfg/core/internal-kit'
import type { Gathering } from './gathering.js'
import { defaultAt, placeOf, startsWith, valueAt } from './layer.js'
import type { EnvLayer } from './types.js'
import type { VariableNames } from './variable-names.js'
import { VariablePaths } from './variable-paths.js'
import { JSON_HINT, readValue } from './variable-values.js'
import { type Setting, settingsOf } from './variables.js'

const FILE = '_FILE'

type Limits = Pick<EnvLayer, 'maxSize' | 'maxDepth'>

/** How long a secret file that is a pipe may take to get its writer. */
const PATIENCE_MS = 1000

/** A variable that is set, and that the schema knows. */
interface Variable extends Setting {
  /** More than one is an issue. */
  paths: Path[]
  /** For one that names a secret file: the variable that it stands in for. */
  standsFor?: string | undefined
  /** It has its name from `names`, and gives way to one from the schema. */
  isFixed: boolean
}

function identify(
  setting: Setting,
  fixed: NonNullable<EnvLayer['names']>,
  paths: VariablePaths,
): Variable | undefined {
  const { source: name } = setting
  const { prefix } = paths.names
  const standsFor = name.endsWith(FILE) ? name.slice(0, -FILE.length) : undefined
  for (const one of standsFor ? [name, standsFor] : [name]) {
    const isFixed = Object.hasOwn(fixed, one)
    const found = isFixed
      ? [fixed[one] as Path]
      : one.startsWith(prefix)
        ? paths.of(one.slice(prefix.length), one !== name || !standsFor)
        : []
    if (found.length)
      return { ...setting, paths: found, isFixed, standsFor: one === name ? undefined : one }
  }
  return undefined
}

function unknownVariable(setting: Setting, names: VariableNames): Issue {
  const rest = setting.source.slice(names.prefix.length)
  const file = /_FI[A-Z]{0,3}$/.exec(rest)
  const plain = nearest(rest, names.all())
  const stem = file && rest.slice(0, file.index)
  const filed = stem && (names.pathsOf(stem).length ? stem : nearest(stem, names.all()))
  const meant = filed ? filed + FILE : plain
  const reason = `${setting.line ? `${setting.source}: ` : ''}unknown variable.`
  const issue: Issue = { code: 'schema', reason, ...placeOf(setting) }
  return meant ? { ...issue, hint: `Did you mean ${names.prefix}${meant}?` } : issue
}

const refusal = (reason: string, hint?: string, code: Issue['code'] = 'schema'): CfgError =>
  new CfgError({ code, reason, hint })

function readSecretFile(file: string, { maxSize }: Limits, { inputs }: Gathering): string {
  try {
    return toSource(inputs.read(file, maxSize, PATIENCE_MS), { maxSize }).text.replace(/\r?\n$/, '')
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    // The path is the variable's value, and may be the secret itself, set here by mistake.
    throw refusal(`cannot read the file that it names: ${error.reason}`, undefined, error.code)
  }
}

export function contribute(variable: Variable, layer: Limits, gathering: Gathering): void {
  const { source, line, standsFor } = variable
  const { layered } = gathering
  const { maxSize, maxDepth = MAX_DEPTH } = layer
  const path = variable.paths[0] as Path
  const text = standsFor ? readSecretFile(variable.text, layer, gathering) : variable.text
  checkSize(text.length, undefined, maxSize)
  if (path.length > maxDepth) throw new CfgError(tooDeep(maxDepth))
  const expected = layered.expected.at(path)
  if (!text && !expected.takesText('')) return
  for (const [level, step] of path.entries()) {
    const length =
      typeof step === 'number'
        ? (layered.contentAt(path.slice(0, level), 'list')?.length ?? 0)
        : Infinity
    if (Number(step) > Number(length))
      throw refusal(`this leaves a gap: the next free index is ${length}.`)
  }
  const read = readValue(text, expected, path.length, maxDepth)
  if (!read) throw refusal('this is not valid JSON.', JSON_HINT, 'syntax')
  layered.add({
    kind: 'variable',
    source,
    line,
    path,
    data: read.value,
    notation: read.notation,
    text,
    isSecret: !!standsFor,
  })
}

/** The variable for one key wins over the JSON for its whole object, and items come in their order. */
export function inOrder(one: Variable, other: Variable): number {
  const [path = [], others = []] = [one.paths[0], other.paths[0]]
  const level = path.findIndex((step, index) => step !== others[index])
  const [step, its] = [path[level], others[level]]
  const byPath =
    step === undefined || its === undefined ? path.length - others.length : step < its ? -1 : 1
  return Number(other.isFixed) - Number(one.isFixed) || byPath
}

/** Runs `work` for a name that fits one path, and notes what it throws as that variable's issue. */
export function withIssues(
  variable: Variable,
  { issues, gaps }: Gathering,
  work: () => void,
): void {
  const { paths } = variable
  try {
    if (paths[1]) {
      const hint = 'Set the value in a file, or rename one of the keys in the schema.'
      throw refusal(`this name fits ${paths.map(formatPath).join(' and ')}.`, hint)
    }
    work()
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    const { code, reason, hint } = error
    const path = (paths[0] as Path).slice(0, MAX_DEPTH)
    issues.push({
      code,
      reason: paths[1] ? reason : aboutPath(path, reason),
      ...placeOf(variable),
      path,
      hint,
    })
    gaps.push(...paths)
  }
}

/** A variable that names a key of a record's default changes that entry, so the rest must be there. */
function addDefaults(variables: Variable[], { layered }: Gathering): void {
  const { expected } = layered
  for (const {
    paths: [path = []],
    source,
  } of variables) {
    if (!source.includes('__')) continue
    const level = path.findIndex(
      (step, index) =>
        typeof step === 'string' && !expected.at(path.slice(0, index)).names.includes(step),
    )
    const { owner, whole } = (level > 0 && defaultAt(expected, path.slice(0, level + 1))) || {}
    if (
      !owner ||
      layered.contentAt(owner, 'object') ||
      valueAt(whole, path.slice(owner.length, level + 1)) === undefined
    )
      continue
    if (variables.some(({ paths: [other = []] }) => startsWith(owner, other))) continue
    layered.add({
      kind: 'default',
      source: 'default',
      path: owner,
      data: whole,
      notation: { traits: { typed: true } },
    })
  }
}

function warnOfExpansion(variable: Variable, { secrets, warnings }: Gathering): void {
  const { line, text, source, paths } = variable
  if (!line || !/\$\{\w[^}]*\}/.test(text)) return
  const known = secrets()
  const path = paths[0] as Path
  if (!variable.standsFor && (known.isAt(path) || known.sides[0].at(path).holdsSecret)) return
  const reason = `${source}: nothing is expanded, so \${…} stays in the value.`
  warnings.push({
    code: 'syntax',
    reason,
    ...placeOf(variable),
    path,
    hint: 'Write the value out, or set the variable from a shell.',
  })
}

export function readEnvLayer(layer: EnvLayer, names: VariableNames, gathering: Gathering): void {
  const { layered, warnings } = gathering
  const { names: fixed = {} } = layer
  if (!Object.values(fixed).every((path) => Array.isArray(path) && path.length))
    throw invalidArgument("each of names must be a path, such as ['db', 'url'].")
  const paths = new VariablePaths(names, layered)
  const variables = new Map<string, Variable>()
  for (const [name, setting] of [...settingsOf(layer, gathering)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const variable = identify(setting, fixed, paths)
    if (!variable && names.prefix && name.startsWith(names.prefix))
      warnings.push(unknownVariable(setting, names))
    const takesEmpty = (path: Path): boolean => layered.expected.at(path).takesText('')
    if (variable && (variable.text || (!variable.standsFor && variable.paths.some(takesEmpty))))
      variables.set(name, variable)
  }
  // Compose's `${X:-}` sets an empty variable beside the one that is meant.
  for (const { standsFor = '' } of variables.values())
    if (variables.get(standsFor)?.text === '') variables.delete(standsFor)
  const named = new Set(
    [...variables.values()].flatMap((one) =>
      one.isFixed || !one.text ? [] : JSON.stringify(one.paths),
    ),
  )

  addDefaults([...variables.values()], gathering)
  for (const variable of [...variables.values()].sort(inOrder)) {
    const { paths: fitting, standsFor = '' } = variable
    if (variable.isFixed && named.has(JSON.stringify(fitting))) continue
    warnOfExpansion(variable, gathering)
    withIssues(variable, gathering, () => {
      if (variables.has(standsFor))
        throw refusal(`${standsFor} is set too.`, 'Set only one of the two.')
      contribute(variable, layer, gathering)
    })
  }
}
