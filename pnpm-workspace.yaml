packages:
  - packages/*
# Lets `pnpm test` set up a fresh clone by itself.
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
# vsce needs these only to sign and publish.
ignoredBuiltDependencies:
  - "@vscode/vsce-sign"
  - keytar
