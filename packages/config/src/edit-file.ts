import { existsSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { type CfgDocument, CfgError, type Input, type Issue, type Schema } from '@cfg/core'
import { detailsOf, type Verdict } from '@cfg/core/internal'
import { encodeText, onFile, readBytesSync, withLock, writeEdited } from '@cfg/core/internal-node'
import { type EditOptions, readOnly } from './files.js'
import { formatFor, pathOf } from './formats.js'
import { Inputs } from './loader/inputs.js'
import { isObject, valueAt } from './loader/layer.js'
import { Load } from './loader/load.js'

/** A text of the file as the only layer of a config. */
function loadOf(path: string, text: string, given: EditOptions): Load {
  const {
    schema,
    formats,
    jsonSchema,
    unknownKeys,
    inferTypes,
    create: _,
    maps: __,
    ...options
  } = given
  const inputs = Object.assign(new Inputs(), { read: (): Input => text })
  const layers = [{ ...options, file: path, tags: options.tags ?? true }]
  return new Load(
    { schema: schema as Schema, formats, jsonSchema, unknownKeys, inferTypes, layers },
    inputs,
  )
}

function issuesOf(load: Load, verdict: Verdict): readonly Issue[] {
  try {
    load.conclude(verdict)
    return []
  } catch (error) {
    if (error instanceof CfgError) return error.issues
    throw error
  }
}

/** Throws the issues that the second load has and the first has not. An item that only moved has no new ones. */
function refuseNewIssues(loads: Load[], verdicts: Verdict[]): void {
  const [before = [], after = []] = loads.map((load, index) =>
    issuesOf(load, verdicts[index] as Verdict).map((issue) => {
      const value = valueAt(load.subject.data, issue.path ?? [])
      return {
        issue,
        kind: `${issue.reason.replace(/\[\d+\]/g, '[]')} ${isObject(value) || value}`,
      }
    }),
  )
  const known = before.map(({ kind }) => kind)
  const old = loads[0]?.subject.data
  const added = after.flatMap(({ issue, kind }) => {
    const index = known.indexOf(kind)
    if (index >= 0) {
      known.splice(index, 1)
      return []
    }
    // The file may be one layer of several.
    const isMissing =
      detailsOf(issue).isMissing ?? valueAt(loads[1]?.subject.data, issue.path ?? []) === undefined
    return isMissing && valueAt(old, issue.path ?? []) === undefined ? [] : issue
  })
  if (added.length) throw new CfgError(added)
}

/** Judges an edit at once. For a schema that awaits, it gives a promise. */
function judged(loads: Load[]): Promise<void> | undefined {
  let verdicts: Verdict[]
  try {
    verdicts = loads.map((load) => load.judge())
  } catch (error) {
    if (!(error instanceof CfgError) || error.code !== 'invalid-argument') throw error
    return Promise.all(loads.map((load) => load.judgeAsync())).then((all) =>
      refuseNewIssues(loads, all),
    )
  }
  return void refuseNewIssues(loads, verdicts)
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof Object(value).then === 'function'

/**
 * Edits a file in place, keeping its comments, layout and encoding, and says whether it changed.
 * It writes as `saveFile` does, and not at all if `edit` throws or changes nothing.
 *
 * @throws A `CfgError` if the file cannot be read or saved, or the edit adds an issue under `schema`.
 * @example
 * await editFile('app.yaml', (document) => document.set(['port'], 8080), { formats: [yaml] })
 */
export async function editFile(
  file: string | URL,
  edit: (document: CfgDocument) => unknown,
  options: EditOptions,
): Promise<boolean> {
  const path = pathOf(file)
  const {
    syntax,
    diagnose,
    parseDocument = readOnly(syntax.name),
  } = formatFor(path, options?.format, options?.formats)
  const reading = { ...options, ...syntax.options, source: options.source ?? path }

  /** Reads and edits. It gives the step that saves, or a promise of that. */
  function begin(): (() => boolean) | PromiseLike<() => boolean> {
    const bytes =
      options.create && !existsSync(path) ? undefined : readBytesSync(path, options.maxSize)
    // In JSON, an empty file is no document.
    const document = parseDocument(
      bytes ?? (diagnose?.('', { ...reading, jsonc: false })[0] ? '{}\n' : ''),
      reading,
    )
    const before = document.toString()
    function check(): ReturnType<typeof begin> {
      const after = document.toString()
      if (after === before) return () => false
      const save = (): boolean => {
        writeEdited(path, bytes, encodeText(after, path, bytes, options.encoding))
        return true
      }
      const judging =
        options.schema && judged([before, after].map((text) => loadOf(path, text, options)))
      return judging ? judging.then(() => save) : save
    }
    const pending = edit(document)
    return isPromise(pending) ? pending.then(check) : check()
  }

  // The lock spans reading, editing and writing, but never a wait of the caller's.
  function step(): boolean | { rest: PromiseLike<() => boolean> } {
    const next = begin()
    return isPromise(next) ? { rest: next } : next()
  }
  if (options.create) onFile(path, () => mkdirSync(dirname(path), { recursive: true }))
  const isAsync = Object.prototype.toString.call(edit) === '[object AsyncFunction]'
  const outcome = await (isAsync ? step() : withLock(path, step))
  return typeof outcome === 'boolean' ? outcome : withLock(path, await outcome.rest)
}
