// A schema that a CommonJS file declares is the same to an ES module, and the two may augment the same adapter.
import { compile, type Infer } from 'roamer'
import './app.mjs'
import { User } from './app.cjs'
import { typeOf } from './exact.cjs'

typeOf(compile(User).parse(new Request(''))).is<Promise<Infer<typeof User>>>(true)
