import type { Path, Schema, SchemaOptions } from '@cfg/core'
import { MASK, Secrets } from '@cfg/core/internal'
import { type Contribution, startsWith } from './layer.js'
import { spell } from './variable-names.js'

/** `apiToken` and `secretKey`, but neither `tokenTtl` nor `maxTokens`. */
const SECRET_NAME =
  /^(?!(MAX|MIN|NUM)_).*(PASSWORD|PASSWD|PASSPHRASE|TOKEN|SECRET|API_?KEY|PRIVATE_?KEY)S?(_(ACCESS|KEYS?|HASH|BASE|VALUE|PEM)|_?\d)*$/

/** What is between the user and the last `@` of a URL, unless that is a port. */
const URL_PASSWORD = /(?<=:\/\/[^\s:/@]{0,256}:)(?!\d+[/?#])\S+(?=@)/g

export const isNamedSecret = (key: unknown): boolean =>
  typeof key === 'string' && SECRET_NAME.test(spell(key))

export const maskUrls = (text: string): string => text.replace(URL_PASSWORD, MASK)

/** Whether a line that could not be read may hold a secret, going by its looks. */
export const looksSecret = (line: string): boolean =>
  maskUrls(line) !== line || (line.match(/[\w-]+/g) ?? []).some(isNamedSecret)

/** An application has more secrets than its schema marks. */
export class ConfigSecrets extends Secrets {
  #namesAny: boolean | undefined

  constructor(
    schema: Schema,
    options: SchemaOptions,
    readonly listed: readonly Path[],
    /** Whoever gave the value at a path. */
    readonly giverOf: (path: Path) => Contribution | undefined = () => undefined,
  ) {
    super(schema, options)
  }

  override get areLikely(): boolean {
    this.#namesAny ??= this.sides[0].holds(({ properties = {} }) =>
      Object.keys(properties).some(isNamedSecret),
    )
    return super.areLikely || this.listed.length > 0 || this.#namesAny
  }

  override isAt(path: Path): boolean {
    const isOptedOut = (length: number): boolean =>
      this.sides.some((side) =>
        side
          .along(path)
          .slice(length)
          .some(({ schemas }) => schemas.some(({ writeOnly }) => writeOnly === false)),
      )
    return (
      super.isAt(path) ||
      this.listed.some((one) => startsWith(path, one)) ||
      path.some((step, index) => isNamedSecret(step) && !isOptedOut(index + 1)) ||
      this.#isFromSecretFile(path)
    )
  }

  #isFromSecretFile(path: Path): boolean {
    const giver = this.giverOf(path)
    return !!giver?.isSecret && startsWith(path, giver.path)
  }

  override note(value: unknown, path: Path = [], all?: 'secret' | 'private'): void {
    super.note(value, path, all)
    for (const password of (typeof value === 'string' && value.match(URL_PASSWORD)) || [])
      this.guard(password, [...path, ''], true)
  }
}
