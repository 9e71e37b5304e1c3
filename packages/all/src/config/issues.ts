import type { Issue, Path } from '@cfg/core'
import {
  aboutMissing,
  type Complaint,
  isFields,
  nearest,
  nodeAt,
  placeComplaint,
  type Verdict,
} from '@cfg/core/internal'
import { aboutPath } from '@cfg/core/internal-kit'
import { narrowExcerpt } from './excerpts.js'
import { type Contribution, valueAt } from './layer.js'
import type { Layered } from './merge.js'
import type { Secrets } from './secrets.js'
import type { VariableNames } from './variable-names.js'

/** One load, once the schema has had its say. */
export interface Outcome {
  layered: Layered
  verdict: Verdict
  secrets(): Secrets
  /** Those of each layer of variables. */
  names: VariableNames[]
}

const isFile = ({ kind }: Contribution): boolean => kind === 'file'

/** The nearest key or value. A key counts even if it is there, since another layer may have given it. */
function didYouMean(
  { layered, verdict, secrets }: Outcome,
  { path, atKey }: Complaint,
): string | undefined {
  const given = atKey ? path.at(-1) : valueAt(verdict.converted, path)
  if (typeof given !== 'string' || secrets().isAt(path)) return undefined
  const { expected } = layered
  const choices = atKey ? expected.at(path.slice(0, -1)).names : expected.at(path).listed
  const meant = nearest(
    given,
    choices.filter((one) => typeof one === 'string'),
  )
  return meant && `Did you mean ${meant}?`
}

function inFile(outcome: Outcome, complaint: Complaint, file: Contribution): Issue {
  const { layered, verdict, secrets } = outcome
  const { path, atKey } = complaint
  const written = (file.written as NonNullable<Contribution['written']>)()
  const isSecret = secrets().isAt(path)
  const issue = placeComplaint(written, verdict, complaint, isSecret)
  if (atKey) issue.hint ??= didYouMean(outcome, complaint)
  if (layered.expected.holdsSecret) {
    const { node, found } = nodeAt(written, verdict.converted, path)
    // An unknown key may be a secret's, misspelled.
    const showsValue = found && !atKey && !isSecret && !layered.expected.at(path).holdsSecret
    narrowExcerpt(
      issue,
      node,
      showsValue && !secrets().areIn(node.source.text.slice(node.start, node.end)),
    )
  }
  return issue
}

/** The issue of a value that has no line: a variable's, a data layer's, or nobody's. */
function unplaced(outcome: Outcome, complaint: Complaint, giver?: Contribution): Issue {
  const { path, message, remark } = complaint
  return {
    code: 'schema',
    reason: aboutPath(path, remark?.reason ?? message),
    source: giver?.source,
    path,
    hint: didYouMean(outcome, complaint) ?? remark?.hint,
  }
}

function missingHint({ verdict, names }: Outcome, path: Path): string | undefined {
  const { hint } = aboutMissing(verdict, path)
  const variables = names.at(-1)?.needed(path) ?? []
  if (!hint || !variables.length) return hint
  const list =
    variables.length > 4 ? `${variables.slice(0, 3).join(', ')} and more` : variables.join(' and ')
  return `${hint} Or set ${list}.`
}

function withoutSecrets({ verdict, secrets }: Outcome, complaint: Complaint): Complaint {
  const { thrown } = verdict
  const { message, path } = complaint
  if (!thrown || !secrets().showThrough(`${Object(thrown.cause).message ?? thrown.cause}`))
    return { ...complaint, message: secrets().hide(message, path) }
  const what = thrown.cause instanceof Error ? thrown.cause.name : 'something'
  return {
    ...complaint,
    message: `a function of the schema threw ${what}, whose message may quote a secret or a variable.`,
  }
}

/** A complaint as an issue at the file and line, or the variable, that gave the value. */
export function issueOf(outcome: Outcome, given: Complaint): Issue {
  const complaint = withoutSecrets(outcome, given)
  const { path } = complaint
  const givers = outcome.layered.giversAt(path)
  const holder = valueAt(outcome.verdict.converted, path.slice(0, -1))
  if (path.length && isFields(holder) && !Object.hasOwn(holder, path.at(-1) as string)) {
    // A key that must be there belongs in the base file.
    const file = givers.find(isFile)
    const issue = file ? inFile(outcome, complaint, file) : unplaced(outcome, complaint)
    return { ...issue, hint: missingHint(outcome, path) }
  }
  const file = givers.findLast(isFile)
  return file ? inFile(outcome, complaint, file) : unplaced(outcome, complaint, givers.at(-1))
}

/** What becomes of a key that only `unknownKeys` minds. */
export function weighUnknownKey(
  { layered }: Outcome,
  { path }: Complaint,
): 'issue' | 'warning' | 'nothing' {
  const holder = path.slice(0, -1)
  // A later layer may choose another branch of a union, and has no way to remove the old one's keys.
  const isLeftOver =
    layered.giversAt(path).at(-1) !== layered.giversAt(holder).at(-1) &&
    layered.expected.at(holder).names.includes(path.at(-1) as string)
  if (isLeftOver) return 'nothing'
  const givers = layered.giversAt(path)
  if (givers.some(isFile)) return 'issue'
  return givers.some(({ kind, isSecret }) => kind === 'variable' && !isSecret)
    ? 'warning'
    : 'nothing'
}
