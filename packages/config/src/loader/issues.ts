import type { Issue, Path } from '@cfg/core'
import {
  aboutMissing,
  type Complaint,
  isFields,
  nearest,
  placeComplaint,
  reasonOf,
  type Verdict,
} from '@cfg/core/internal'
import { type Contribution, placeOf, valueAt } from './layer.js'
import type { Layered } from './merge.js'
import type { VariableNames } from './variable-names.js'

/** One load, once the schema has had its say. */
export interface Outcome {
  layered: Layered
  verdict: Verdict
  /** Those of each layer of variables. */
  names: VariableNames[]
  /** The schema's library. */
  vendor: string
}

const filesAmong: WeakMap<Contribution[], Contribution[]> = new WeakMap()

/** The files that gave the value at `path`. Thousands of variables may have given the rest. */
function filesAt({ layered }: Outcome, path: Path): Contribution[] {
  const givers = layered.giversAt(path)
  const files = filesAmong.get(givers) ?? givers.filter(({ kind }) => kind === 'file')
  filesAmong.set(givers, files)
  return files
}

/** The nearest key or value. A key counts even if it is there, since another layer may have given it. */
function didYouMean({ layered, verdict }: Outcome, { path, atKey }: Complaint): string | undefined {
  const given = atKey ? path.at(-1) : valueAt(verdict.converted, path)
  if (typeof given !== 'string' || verdict.secrets().isAt(atKey ? path.slice(0, -1) : path))
    return undefined
  const { expected } = layered
  const choices = atKey
    ? expected.at(path.slice(0, -1)).names
    : expected.at(path).listed.filter((one) => typeof one === 'string')
  const meant = nearest(given, choices)
  return meant && `Did you mean ${meant}?`
}

/** A complaint at its place in a file, or else at the variable or data layer that gave the value. */
function placed(outcome: Outcome, complaint: Complaint, giver: Contribution | undefined): Issue {
  const { verdict } = outcome
  const { path, atKey, remark } = complaint
  if (giver?.written) {
    const issue = placeComplaint(giver.written(), verdict, complaint)
    if (atKey) issue.hint ??= didYouMean(outcome, complaint)
    return issue
  }
  const hint = didYouMean(outcome, complaint) ?? remark?.hint
  return {
    code: 'schema',
    reason: reasonOf(verdict, complaint),
    ...(giver && placeOf(giver)),
    path,
    hint,
  }
}

/** How each library lets a section be left out, and still gives its keys their defaults. */
const REMEDIES: Record<string, string> = {
  zod: 'end it with .prefault({})',
  valibot: 'wrap it in v.optional(…, {})',
  arktype: 'give it .default(() => ({}))',
  cfg: 'take it out of required',
}

function missingHint({ verdict, names, layered, vendor }: Outcome, path: Path): string | undefined {
  const { hint } = aboutMissing(verdict, path)
  const section = layered.expected.at(path)
  if (hint && section.names.length && section.shapes.every(({ required }) => !required.length))
    return `${hint} Or, since it requires no key, in the schema ${REMEDIES[vendor] ?? 'give it the default {}'}.`
  const variables = names.at(-1)?.needed(path) ?? []
  if (!hint || !variables.length) return hint
  const list =
    variables.length > 4 ? `${variables.slice(0, 3).join(', ')} and more` : variables.join(' and ')
  return `${hint} Or set ${list}.`
}

/** A complaint as an issue at the file and line, or the variable, that gave the value. */
export function issueOf(outcome: Outcome, complaint: Complaint): Issue {
  const { path } = complaint
  const files = filesAt(outcome, path)
  const last = outcome.layered.giversAt(path).at(-1)
  const holder = valueAt(outcome.verdict.converted, path.slice(0, -1))
  if (!path.length || !isFields(holder) || Object.hasOwn(holder, path.at(-1) as string))
    return placed(outcome, complaint, files.at(-1) ?? last)
  // A key that must be there belongs in the base file. In a record or a list, a variable may have begun it.
  const isBegun = path.length > 1 && last?.source.includes('__')
  return {
    ...placed(outcome, complaint, files[0] ?? (isBegun ? last : undefined)),
    hint: missingHint(outcome, path),
  }
}

/** What becomes of a key that only `unknownKeys` minds. */
export function weighUnknownKey(
  outcome: Outcome,
  { path }: Complaint,
): 'issue' | 'warning' | 'nothing' {
  const { layered } = outcome
  const holder = path.slice(0, -1)
  const giver = layered.giversAt(path).at(-1)
  // A later layer may choose another branch of a union, and has no way to remove the old one's keys.
  const isLeftOver =
    giver !== layered.giversAt(holder).at(-1) &&
    layered.expected.at(holder).shapes.some(({ names }) => names.has(path.at(-1) as string))
  if (isLeftOver) return 'nothing'
  if (filesAt(outcome, path).length) return 'issue'
  return giver?.isSecret ? 'nothing' : 'warning'
}
