import type { Input } from '@cfg/core'
import {
  located,
  only,
  option,
  type Reader,
  type Selection,
  selectDocument,
  string,
  vec,
  Writing,
} from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'
import type { ParseOptions } from './types.js'

/** Reads one value: `string`, `boolean`, `u32`, `i32`, `f64`, or a function built on those. `Number` is one too. */
export type ValueReader<T> = Reader<T>

/** A document or a part of one. A path such as `'hobbit::name'` starts with its own key. */
export class KeyTree {
  readonly #selection: Selection

  private constructor(selection: Selection) {
    this.#selection = selection
  }

  /** Reads a document. */
  static parse(input: Input, options?: ParseOptions): KeyTree {
    return new KeyTree(selectDocument(input, dialect, options))
  }

  /** The one value at `path`. */
  value<T = string>(path: string, reader: ValueReader<T> = string as ValueReader<T>): T {
    return this.#selection.path(path, located(reader))
  }

  /** The value at `path`, or `undefined` if there is none. */
  optValue<T = string>(
    path: string,
    reader: ValueReader<T> = string as ValueReader<T>,
  ): T | undefined {
    return this.#selection.path(path, option(located(reader)))
  }

  /** Every value at `path`. */
  values<T = string>(path: string, reader: ValueReader<T> = string as ValueReader<T>): T[] {
    return this.#selection.path(path, vec(located(reader)))
  }

  /** Reads the one subtree at `path`. */
  at<T>(path: string, read: (tree: KeyTree) => T): T {
    return this.#selection.path(path, KeyTree.#subtree(read))
  }

  /** Reads the subtree at `path`, or gives `undefined` if there is none. */
  optAt<T>(path: string, read: (tree: KeyTree) => T): T | undefined {
    return this.#selection.path(path, option(KeyTree.#subtree(read)))
  }

  /** Reads every subtree at `path`. */
  vecAt<T>(path: string, read: (tree: KeyTree) => T): T[] {
    return this.#selection.path(path, vec(KeyTree.#subtree(read)))
  }

  /** @internal */
  '~standsFor'(): { data: unknown } {
    return { data: new Writing().resolve(this.#selection) }
  }

  static #subtree<T>(read: (tree: KeyTree) => T): Reader<T> {
    return only((selection) => read(new KeyTree(selection)))
  }
}
