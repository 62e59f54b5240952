import { testInstalls } from './installs.ts'
import { tarballs } from './origins.ts'

testInstalls(tarballs)
