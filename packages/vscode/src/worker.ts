import { serveWorker } from '@cfg/language-server/worker'

serveWorker()
