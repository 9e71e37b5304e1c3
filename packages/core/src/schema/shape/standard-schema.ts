import type { Input } from '../../base/types/public.js'

/** One complaint of a schema. */
export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] }

/** Any [Standard Schema](https://standardschema.dev): zod, ArkType, Valibot and others. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>
    readonly types?: { readonly output: Output } | undefined
  }
}

/** The type of the data that a schema gives. */
export type SchemaOutput<S extends Schema> = S extends Schema<infer Output> ? Output : never

/** Options of `decode`, beside the read options. */
export interface SchemaOptions {
  /** Says what text should become, for a schema that offers no JSON Schema itself. */
  jsonSchema?: object | boolean | undefined
  /** With `'error'`, a key that the schema neither names nor expressly allows is an issue. */
  unknownKeys?: 'ignore' | 'error' | undefined
  /** Where the schema leaves it open, text such as `8080`, `false` and `null` gets JSON's type. */
  inferTypes?: boolean | undefined
}

/** A format's `decode`. */
export type Decode<Options> = <S extends Schema>(
  input: Input,
  schema: S,
  options?: Options & SchemaOptions,
) => SchemaOutput<S>

/** A format's `decodeAsync`. */
export type DecodeAsync<Options> = <S extends Schema>(
  input: Input,
  schema: S,
  options?: Options & SchemaOptions,
) => Promise<SchemaOutput<S>>
