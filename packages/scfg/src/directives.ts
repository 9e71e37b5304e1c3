import type { Input, Location } from '@cfg/core'
import {
  guardStack,
  indentUnit,
  parser,
  Reading,
  stringifier,
  toSource,
  Writing,
} from '@cfg/core/internal-kit'
import { read } from './read.js'
import { Scanner } from './scan.js'
import type { ParseOptions, StringifyOptions } from './types.js'
import { writeWord } from './write.js'

/** Refuses a word when it is added, which is nearer to the mistake than when it is written. */
function checked(word: string, name: string): string {
  const writing = new Writing({}, [name])
  writeWord(writing, word)
  return writing.text(word)
}

/** A name, its parameters, and perhaps a block. */
export class Directive {
  readonly name: string
  params: string[] = []
  child: Scfg | undefined = undefined
  readonly #locate: (() => Location) | undefined

  /** @internal */
  constructor(name: string, locate?: () => Location) {
    this.name = name
    this.#locate = locate
  }

  /** Where its name stood in the text that was read. One that was added has none. */
  get location(): Location | undefined {
    return this.#locate?.()
  }

  /** Adds a parameter at the end. */
  appendParam(param: string): this {
    this.params.push(checked(param, this.name))
    return this
  }

  /** Removes every parameter. */
  clearParams(): this {
    this.params = []
    return this
  }

  /** Removes the block, and returns it. */
  takeChild(): Scfg | undefined {
    const { child } = this
    this.child = undefined
    return child
  }

  /** The block, which is made if there is none. */
  getOrCreateChild(): Scfg {
    this.child ??= new Scfg()
    return this.child
  }

  /** @internal */
  '~standsFor'(): { data: unknown } {
    const block = new Scfg()
    Object.assign(block.add(this.name), this)
    return { data: block['~standsFor']().data }
  }
}

function writeBlock(writing: Writing, block: Scfg, unit: string, depth: number): string {
  writing.checkDepth(depth)
  const indent = unit.repeat(depth - 1)
  let lines = ''
  for (const { name, params, child } of block) {
    writing.enter(name)
    lines += indent + [name, ...params].map((word) => writeWord(writing, word)).join(' ')
    lines += child ? ` {\n${writeBlock(writing, child, unit, depth + 1)}${indent}}\n` : '\n'
    writing.leave()
  }
  return lines
}

/** A block of directives, in order. It keeps no comments: `parseDocument` does. */
export class Scfg implements Iterable<Directive> {
  private directives: Directive[] = []

  /**
   * Reads a document.
   *
   * @throws A `CfgError` at the first mistake in the text.
   * @example
   * Scfg.parse('output DP-1 enable').get('output')?.params // ['DP-1', 'enable']
   */
  static parse(input: Input, options: ParseOptions = {}): Scfg {
    const source = toSource(input, options)
    const reading = new Reading(source, options)
    const scanner = new Scanner(reading, options.trailingComments)
    function readBlock(): Scfg {
      const block = new Scfg()
      while (scanner.next()) {
        const { name, nameStart } = scanner
        const directive = new Directive(name, () => source.locate(nameStart))
        directive.params = scanner.params() as string[]
        if (scanner.brace >= 0) directive.child = readBlock()
        block.directives.push(directive)
      }
      return block
    }
    return guardStack(readBlock, options.source)
  }

  /**
   * Adds a directive at the end, and returns it.
   *
   * @throws A `CfgError` if a word cannot be written, as one with a line break.
   * @example
   * block.add('output', 'DP-1', 'enable')
   */
  add(name: string, ...params: string[]): Directive {
    const directive = new Directive(checked(name, name))
    for (const param of params) directive.appendParam(param)
    this.directives.push(directive)
    return directive
  }

  /** The first directive of this name. */
  get(name: string): Directive | undefined {
    return this.directives.find((directive) => directive.name === name)
  }

  /** Every directive of this name. */
  getAll(name: string): Directive[] {
    return this.directives.filter((directive) => directive.name === name)
  }

  /** Whether there is a directive of this name. */
  has(name: string): boolean {
    return this.get(name) !== undefined
  }

  /** Removes every directive of this name, and returns them. */
  remove(name: string): Directive[] {
    const removed = this.getAll(name)
    this.directives = this.directives.filter((directive) => directive.name !== name)
    return removed
  }

  [Symbol.iterator](): Iterator<Directive> {
    return this.directives.values()
  }

  /** Whether both have the same directives in the same order, wherever they were read. */
  equals(other: Scfg): boolean {
    const others = [...other]
    const matches = ({ name, params, child }: Directive, index: number): boolean => {
      const twin = others[index] as Directive
      return (
        name === twin.name &&
        params.length === twin.params.length &&
        params.every((param, at) => param === twin.params[at]) &&
        (child && twin.child ? child.equals(twin.child) : child === twin.child)
      )
    }
    return others.length === this.directives.length && this.directives.every(matches)
  }

  /** The text, in the strict grammar. An empty block gives `''`. */
  toString(options?: Omit<StringifyOptions, 'sortKeys'>): string {
    const unit = indentUnit(options?.indent ?? '\t', 0)
    const write = stringifier((writing) => writeBlock(writing, this, unit, 1))
    return this.directives.length ? write(null, options) : ''
  }

  /** @internal */
  '~standsFor'(): { data: unknown; format: string } {
    return { data: parser(read)(`${this}`, { maps: true }), format: 'scfg' }
  }
}
