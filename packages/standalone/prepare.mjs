// npm runs this when it installs the repository from a git URL, and then packs the root package.

import { execSync } from 'node:child_process'

// pnpm runs it too, after every install, including the one below.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, CI: 'true' } }
  execSync('pnpm install --frozen-lockfile --prod=false --ignore-scripts', options)
  execSync('pnpm run build --filter=@cfg/standalone', options)
}
