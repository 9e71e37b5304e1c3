import type { FormatName, ParseOptions, SchemaOptions, StringifyOptions } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import { type Descriptor, type Functions, functionsOf } from '@cfg/core/internal-kit'
import * as json from '@cfg/json/internal'
import * as toml from '@cfg/toml/internal'
import * as yaml from '@cfg/yaml/internal'

/** The read options of every format, with those that only our front ends give. */
export interface ReadOptions extends ParseOptions, SchemaOptions {
  /** Keeps each number's spelling and a date a date, as values that are only fit to be written. */
  exact?: boolean | undefined
  /** The data is the list of the file's documents. With `several`, only if it has more than one. */
  documents?: boolean | undefined
  several?: boolean | undefined
  tags?: boolean | undefined
  maps?: boolean | undefined
  yamlVersion?: '1.1' | '1.2' | undefined
  /** A repeated key stands where the entry that wins is, among the comments that are there. */
  keepsWinnersPlace?: boolean | undefined
}

export type WriteOptions = StringifyOptions & Pick<ReadOptions, 'documents'>

/** A format's descriptor, with the functions that are made of it. */
export type Format = Descriptor<ReadOptions> & Functions<ReadOptions, WriteOptions>

export type Name = FormatName | 'json' | 'jsonc' | 'yaml' | 'toml'

const DESCRIPTORS = [
  ...Object.values(parts).map(({ descriptor }) => descriptor),
  json.descriptor,
  json.jsoncDescriptor,
  yaml.descriptor,
  toml.descriptor,
] as Descriptor<ReadOptions>[]

export const FORMATS = Object.fromEntries(
  DESCRIPTORS.map((one) => [one.syntax.name, { ...one, ...functionsOf(one) }]),
) as Readonly<Record<Name, Format>>

export const NAMES = Object.keys(FORMATS) as Name[]

/** The format that a file's name gives. Pass the whole path, since its folder may matter. */
export function nameOf(file: string): Name | undefined {
  const lower = file.toLowerCase()
  const { syntax } =
    DESCRIPTORS.find((one) => one.syntax.extensions.some((end) => lower.endsWith(end))) ?? {}
  return (syntax?.forFile?.(file) ?? syntax)?.name as Name | undefined
}

/** The format with this name, or with this extension. */
export const formatNamed = (text: string): Name | undefined =>
  NAMES.find((known) => known === text.toLowerCase()) ?? nameOf(`.${text}`)

export const isTyped = ({ syntax }: Format): boolean => !!syntax.traits.typed

export const hasComments = ({ syntax }: Format): boolean => syntax.comments.markers.length > 0
