import { testInstalls } from './installs.ts'
import { git } from './origins.ts'

testInstalls(git)
