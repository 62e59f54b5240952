import { Unbound } from '../errors/failure.ts'
import { readMember } from '../support/own.ts'
import type { Bind } from './bind.ts'

/** `readTag` binds an object with the tag alone, at `key`. The tag then picks what binds the whole. */
export function byTag(key: string, readTag: Bind, options: ReadonlyMap<unknown, Bind>): Bind {
  return (raw) => {
    const tagged = readTag(raw)
    if (tagged === undefined || tagged instanceof Unbound) return tagged
    return options.get(readMember(tagged as object, key))?.(raw)
  }
}
