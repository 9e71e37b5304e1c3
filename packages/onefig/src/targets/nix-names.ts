/** What a NixOS module may ask for, in the order that is usual. Two are always there. */
const ARGUMENTS = ['config', 'options', 'lib', 'pkgs', 'modulesPath', 'specialArgs', 'utils']
const ALWAYS = ['config', 'pkgs']

const GLOBAL =
  /^(__\w+|abort|baseNameOf|builtins|derivation|dirOf|false|fetch(Git|Mercurial|Tarball|Tree)|fromTOML|import|isNull|map|null|placeholder|removeAttrs|scopedImport|throw|toString|true)$/

export const isDefined = (name: string): boolean => ARGUMENTS.includes(name) || GLOBAL.test(name)

/** The first line of a module that uses these names. */
export function moduleHeader(used: ReadonlySet<string>): string {
  const names = ARGUMENTS.filter((name) => ALWAYS.includes(name) || used.has(name))
  return `{ ${names.join(', ')}, ... }:`
}

/** A comment, a URL, a path, a name, or any other mark. */
const CODE =
  /#[^\n]*|\/\*[\s\S]*?\*\/|[a-z][\w+.-]*:\/\/[^\s;)\]}]*|<[\w./-]+>|[\w.+~-]*(?:\/[\w.+-]+)+|[A-Za-z_][\w'-]*|''|==|\S/y
const IN_STRING: Record<string, RegExp> = {
  '"': /\\[\s\S]|\$[${]|"/g,
  "''": /''(?:['$]|\\[\s\S])?|\$[${]/g,
}

/** The tokens of Nix code, without comments and without the text of strings. */
function tokensOf(code: string): string[] {
  const tokens: string[] = []
  /** The open strings and braces. */
  const open: string[] = []
  for (let offset = 0; offset < code.length; ) {
    const quote = open.at(-1) ?? ''
    const pattern = IN_STRING[quote] ?? CODE
    pattern.lastIndex = offset
    const token = pattern.exec(code)?.[0]
    if (token === undefined) offset = pattern === CODE ? offset + 1 : code.length
    else {
      offset = pattern.lastIndex
      if (token === '${' || (pattern === CODE && /^("|''|\{)$/.test(token))) open.push(token)
      else if (token === quote || token === '}') open.pop()
      if ((pattern === CODE && !/^(#|\/\*)/.test(token)) || token === '${') tokens.push(token)
    }
  }
  return tokens
}

/** The names that Nix code takes from around it. One that it binds anywhere counts as its own. */
export function freeNames(code: string): string[] {
  const tokens = tokensOf(code)
  const used = new Set<string>()
  const bound = new Set<string>()
  /** The open braces and `let`s. */
  const scopes: string[] = []
  let inheritsFromSet = false
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]]
    if (/^(\$?\{|let)$/.test(token)) scopes.push(before === 'rec' ? 'let' : token)
    else if (token === '}' || token === 'in') scopes.pop()
    else if (token === 'inherit') inheritsFromSet = after === '('
    else if (token === ';') inheritsFromSet = false
    if (!ARGUMENTS.includes(token) || before === '.') continue

    let end = index + 1
    while (tokens[end] === '.') end += 2
    const isKey = tokens[end] === '=' || (inheritsFromSet && before !== '(')
    const isParameter =
      after === ':' || after === ',' || (after === '}' && tokens[index + 2] === ':')
    if (isParameter || (isKey && scopes.at(-1) === 'let')) bound.add(token)
    else if (!isKey) used.add(token)
  }
  return [...used].filter((name) => !bound.has(name))
}
