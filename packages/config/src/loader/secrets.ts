import type { Issue, Path, Schema, SchemaOptions } from '@cfg/core'
import { type Expectation, formatPath, MASK, nearest, Secrets } from '@cfg/core/internal'
import { invalidArgument } from '@cfg/core/internal-kit'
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

/** The option `secrets`, with the path that each misspelt one may have meant. That gets a warning. */
export function listedSecrets(
  given: readonly Path[] = [],
  top: Expectation,
  warnings: Issue[] = [],
): Path[] {
  if (!Array.isArray(given) || !given.every(Array.isArray))
    throw invalidArgument("secrets must be an array of paths, such as [['db', 'url']].")
  return given.flatMap((path: Path) => {
    const meant: Path[number][] = []
    let isKnown = true
    for (const step of path) {
      const { names } = top.at(meant)
      const near =
        typeof step === 'string' && names.length && !names.includes(step)
          ? nearest(step, names)
          : step
      // An object may expressly allow other keys.
      isKnown &&=
        near !== undefined ||
        top.at([...meant, step]).shapes.some(({ kinds }) => kinds?.length !== 0)
      meant.push(near ?? step)
    }
    const isSame = startsWith(meant, path)
    if (isSame && isKnown) return [path]
    warnings.push({
      code: 'invalid-argument',
      reason: `secrets has ${formatPath(path)}, which the schema does not.`,
      path,
      hint: isSame ? undefined : `Did you mean ${formatPath(meant)}? That is masked too.`,
    })
    return [path, meant]
  })
}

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
