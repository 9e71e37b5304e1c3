import type { Issue, Path } from '@cfg/core'
import { formatPath, type ParsedText } from '@cfg/core/internal'
import {
  aboutPath,
  childrenOf,
  type Doubt,
  type Node,
  Numeral,
  writtenAs,
} from '@cfg/core/internal-kit'
import { exactScalar, locatedError, walk } from '../tree.js'
import { isBinary } from '../typed-text.js'

const A_FEW = 5

/** The first few warnings of a kind, and one that counts the rest. */
export function few(warnings: readonly Issue[], rest: string): Issue[] {
  const next = warnings[A_FEW]
  if (!next || warnings.length === A_FEW + 1) return [...warnings]
  const reason = `and ${warnings.length - A_FEW} more ${rest}.`
  return [...warnings.slice(0, A_FEW), { code: next.code, reason, source: next.source }]
}

export const doubtsOf = ({ reading }: ParsedText, wanted: Doubt['kind']): Issue[] =>
  reading.doubts.flatMap(({ kind, ...issue }) => (kind === wanted ? issue : []))

/**
 * Adds the values that the versions of YAML differ on, and those that its readers do, unless they
 * keep their spelling. One that has a warning only gains the hint.
 */
export function withDoubts(warnings: Issue[], parsed: ParsedText, keepsSpelling: boolean): Issue[] {
  const byOffset = new Map(
    doubtsOf(parsed, 'version').map((issue) => [issue.location?.offset, issue]),
  )
  const merged = warnings.map((warning) => {
    const other = byOffset.get(warning.location?.offset)
    byOffset.delete(warning.location?.offset)
    return other ? { ...warning, hint: `${warning.hint} ${other.hint}` } : warning
  })
  return [
    ...merged,
    ...few([...byOffset.values()], 'values that YAML 1.1 and 1.2 read differently'),
    ...few(
      keepsSpelling ? [] : doubtsOf(parsed, 'readers'),
      'values that Helm and PyYAML read differently',
    ),
  ]
}

const at = (root: Node, path: Path, reason: string, hint: string): Issue =>
  locatedError(root, { code: 'unrepresentable', reason, path, hint }).issues[0] as Issue

/** The whole numbers with a leading zero, which YAML keeps and the other typed formats drop. */
export function aboutZeros(root: Node, data: unknown, isKept: boolean): Issue[] {
  const warnings: Issue[] = []
  const path: Path[number][] = []
  function visit(value: unknown): void {
    if (value instanceof Numeral && !value.isFloat && /^[-+]?0\d+$/.test(value.text)) {
      const [reason, hint] = isKept
        ? [
            `${value.text} keeps its leading zero, which makes it octal in YAML 1.1 alone.`,
            'If it is meant as decimal, drop the zero. If it is text, make it a string.',
          ]
        : [
            `${value.text} is written as the decimal number ${value}.`,
            'If it is a file mode, write it in decimal, or use --update, which keeps the base.',
          ]
      warnings.push(at(root, [...path], aboutPath(path, reason), hint))
    }
    for (const [step, child] of value instanceof Map || Array.isArray(value)
      ? value.entries()
      : []) {
      path.push(step)
      visit(child)
      path.pop()
    }
  }
  visit(data)
  return few(warnings, 'numbers with a leading zero')
}

export function aboutOpenText(root: Node, paths: Path[]): Issue[] {
  const [first] = paths
  if (!first) return []
  const named = paths.slice(0, 4 * A_FEW).map((path) => formatPath(path) || '.')
  const more = paths.length > named.length ? ` and ${paths.length - named.length} more` : ''
  const reason = `${named.join(', ')}${more}: written as text, since the schema leaves the type open.`
  const hint =
    'Add --infer-types to write numbers, true, false and null as such, or --no-infer-types to keep the text.'
  return [at(root, first, reason, hint)]
}

/** Each alias, as a warning that it becomes a copy. */
export function aboutAliases({ root, reading }: ParsedText): Issue[] {
  const issues: Issue[] = []
  const add = ({ source, start, end }: Node, path: Path): void => {
    const reason = `the alias ${source.text.slice(start, end)} becomes a copy, which no longer follows its anchor.`
    issues.push({
      code: 'unrepresentable',
      reason: aboutPath(path, reason),
      path: [...path],
      ...source.place(start),
    })
  }
  if (reading.aliases.length)
    walk(root, (node, path) => {
      if (node.aliasOf) add(node, path)
      for (const merge of node.merges?.flatMap((one) => (one.aliasOf ? one : childrenOf(one))) ??
        [])
        if (merge.aliasOf) add(merge, [...path, '<<'])
    })
  return issues
}

export function aboutLost(lost: number, source: string | undefined): Issue[] {
  const reason = `${lost === 1 ? '1 comment has' : `${lost} comments have`} no place in the output.`
  return lost ? [{ code: 'unrepresentable', reason, source }] : []
}

/** The first repeat of each key that other keys stand between. Data gathers them in one list. */
function regrouped(entries: Map<string, Node>): [key: string, first: Node, repeat: Node][] {
  const written = [...entries]
    .flatMap(([key, node]) =>
      (node.gathered ? writtenAs(node) : [node]).map((one) => ({
        key,
        one,
      })),
    )
    .sort((a, b) => a.one.entry - b.one.entry)
  const firsts = new Map<string, Node | undefined>()
  return written.flatMap(({ key, one }, index) => {
    if (!firsts.has(key)) firsts.set(key, one)
    const first = firsts.get(key)
    if (!first || first === one || written[index - 1]?.key === key) return []
    firsts.set(key, undefined)
    return [[key, first, one]]
  })
}

/** What a conversion keeps as data, though it may not mean the same afterwards. */
export function conversionWarnings(root: Node, base: Path, toTyped: boolean): Issue[] {
  const warnings: Issue[] = []

  function warn(node: Node, at: number, where: Path, reason: string, more: Partial<Issue>): void {
    const place = node.source.place(at)
    warnings.push({
      code: 'unrepresentable',
      reason: aboutPath(where, reason),
      path: where,
      ...place,
      ...more,
    })
  }

  function visit(node: Node, path: Path): void {
    const value = node.aliasOf || !toTyped ? undefined : exactScalar(node)
    if (toTyped && value instanceof Numeral && /^[-+]?0_*\d/.test(value.text)) {
      const hint = 'If it is text, such as a postal code or a file mode, put it in quotes.'
      warn(node, node.start, [...path], `${value.text} is written as the number ${value}.`, {
        hint,
      })
    }
    if (node.tagSpan && isBinary(node)) {
      const hint = 'It stays only in a file that has it already, under convert --update.'
      warn(node, node.start, [...path], '!!binary is lost, and this becomes its base64 text.', {
        hint,
      })
    }
    if (!(node.value instanceof Map)) return
    let hasRepeats = false
    for (const child of node.value.values()) hasRepeats ||= child.gathered
    for (const [key, first, repeat] of hasRepeats ? regrouped(node.value) : []) {
      const reason = 'this repeat moves up to the first, past the other keys between them.'
      const hint = 'If their order matters, check the result.'
      warn(repeat, repeat.entry, [...path, key], reason, {
        hint,
        related: first.source.place(first.entry),
      })
    }
  }
  walk(root, visit, base)
  return warnings
}
