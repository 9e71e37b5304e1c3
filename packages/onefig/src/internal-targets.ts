// For the cfg packages alone: `cfg convert` writes JSON and TOML as onefig's targets do.

export { writeJson } from './targets/json.js'
export { TomlLiteral, tomlData } from './targets/toml.js'
export { isNull } from './values.js'
