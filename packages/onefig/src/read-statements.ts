import { type Dict, lineEnd, type Source, trimEnd, trimStart } from '@cfg/core/internal-kit'
import { DataReader, isAssignment } from './read-data.js'
import { isQuote } from './scan.js'
import type { Command, Include, Statement, Target } from './types.js'

/** A statement whose line and column are not worked out yet. */
export type Found<T extends Statement> = Omit<T, keyof Statement> & {
  script: Source
  offset: number
}

export interface Statements {
  targets: Found<Target>[]
  includes: Found<Include>[]
  commands: Found<Command>[]
}

export const noStatements = (): Statements => ({ targets: [], includes: [], commands: [] })

const DOLLAR = 36
const TARGET_HINT =
  'Write conff json name: "out.json". The formats are json, toml, yaml and, except with merge, nix.'

/** Reads one whole script. */
export class ScriptReader extends DataReader {
  found: Statements = noStatements()
  /** Without it, imports are passed over. */
  onImport: ((specifier: string, offset: number) => void) | undefined

  script(root: Dict): void {
    while (this.offset < this.text.length) {
      const char = this.text.charAt(this.offset)
      if (char !== '}' && char !== ']') this.entry(root, 1)
      else {
        this.reading.mistake(
          `this ${char} closes nothing.`,
          this.offset,
          'Remove it.',
          'stray-closer',
        )
        this.advance(this.offset + 1)
      }
    }
  }

  /** statement = command | 'var' key | target | 'import' string | 'include' string 'as' string */
  statement(name: string, start: number, depth: number): void {
    const isCommand = this.code === DOLLAR
    const isKeyword =
      !isQuote(this.text.charCodeAt(start)) && /^(var|conff|merge|import|include)$/.test(name)
    if (!isCommand && !isKeyword) this.missingAssignment()
    if (depth > 1 && (isCommand || name !== 'var')) {
      this.fail(
        'a statement must be at the top level.',
        'Move it out, or close the table above.',
        start,
      )
    }
    this.report(start, 'lead', isCommand ? '' : ' ')

    const place = { script: this.reading.source, offset: start }
    const { targets, includes, commands } = this.discarding ? noStatements() : this.found
    if (isCommand) commands.push({ name, command: this.#command(), ...place })
    else if (name === 'var') this.#name('last')
    else if (name === 'conff') targets.push({ ...this.#target(/^(json|toml|yaml|nix)$/), ...place })
    else if (name === 'merge')
      targets.push({ ...this.#target(/^(json|toml|yaml)$/), merge: true, ...place })
    else if (name === 'include') includes.push({ ...this.#include(), ...place })
    else {
      const specifier = this.#file('last')
      if (!this.discarding) this.onImport?.(specifier, start)
    }
  }

  #name(role: 'lead' | 'last', suffix?: string): string {
    const start = this.offset
    const name = this.key('a name')
    this.report(start, role, suffix)
    return name
  }

  #file(role: 'lead' | 'last', suffix?: string): string {
    const start = this.offset
    if (!isQuote(this.code)) this.fail('expected a file name.', 'Put it in quotes.')
    const file = this.#name(role, suffix)
    return file && !file.includes('\0')
      ? file
      : this.fail('this is not a file name.', 'Name a file.', start)
  }

  /** target = ('conff' | 'merge') format key (':' | '=') string */
  #target(formats: RegExp): Omit<Target, keyof Statement> {
    const start = this.offset
    const format = this.#name('lead', ' ') as Target['format']
    if (!formats.test(format)) this.fail('unknown target format.', TARGET_HINT, start)
    const name = this.#name('lead')
    if (!isAssignment(this.code)) this.fail('expected : after the name.', TARGET_HINT)
    this.mark(1, ': ')
    return { format, name, path: this.#file('last') }
  }

  #include(): Omit<Include, keyof Statement> {
    const from = this.#file('lead', ' ')
    if (!/^as[^\w-]/.test(this.text.slice(this.offset, this.offset + 3))) {
      this.fail('expected as.', 'Write include "from" as "to".')
    }
    this.mark(2, 'as ')
    return { from, to: this.#file('last') }
  }

  /** command = key '$' rest-of-line */
  #command(): string {
    const { text, offset } = this
    const end = trimEnd(text, offset + 1, lineEnd(text, offset))
    const command = text.slice(trimStart(text, offset + 1, end), end)
    if (!command) this.fail('expected a command after $.', 'Write it on the same line.')
    this.sketch?.last(offset, end, `$ ${command}`)
    this.advance(end)
    return command
  }
}
