/** The `.json` files whose own tools allow comments. */
const KNOWN_JSONC =
  /(^|\/)(([^/]*\.)?[tj]sconfig[^/]*|\.?devcontainer(-feature)?|\.vscode\/[^/]+|User\/(profiles\/[^/]+\/)?(settings|keybindings|tasks)|\.(babelrc|eslintrc|oxlintrc)|api-extractor|cspell|deno|language-configuration|rush|tslint|turbo|typedoc)\.json$|\.jsonc$/i

/** Pass the whole path, since its folder may matter. */
export const isJsonc = (file: string): boolean => KNOWN_JSONC.test(file.replaceAll('\\', '/'))
