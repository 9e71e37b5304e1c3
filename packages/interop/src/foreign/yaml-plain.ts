// Text that has no quotes in YAML, where some readers give it a type: the key `on`, or a date. To
// us it is text. Written back in quotes, it would be something else to them.

/** How a schema says that text is written in YAML as it stands. */
export const YAML_MEDIA = 'application/yaml'

export const YAML_DATE =
  /^\d{4}-\d\d?-\d\d?([Tt ] *\d\d?:\d\d:\d\d(\.\d*)?( *(Z|[-+]\d\d?(:\d\d)?))?)?$/

export const TYPED_KEY =
  /^([yn~]|yes|no|on|off|true|false|null|[-+]?\.?\d([\d.:_xobe+-]*[\d.]|x[\da-f]+)?)$/i

export class PlainDate {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text
  }
}

/** A dictionary of which these keys have no quotes. */
export class PlainKeys extends Map<string, unknown> {
  plain: readonly string[] = []
}

export const withPlainKeys = (
  entries: Map<string, unknown>,
  plain: string[],
): Map<string, unknown> =>
  plain.length ? Object.assign(new PlainKeys(entries), { plain }) : entries
