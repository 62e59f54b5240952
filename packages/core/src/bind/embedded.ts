import { Failure } from '../errors/failure.ts'
import { BARE, Embedded, SentNode, type WantedList } from '../nodes/node.ts'
import type { Bind } from './bind.ts'

/** Reads by the text rules, unless the value turns out to be a JSON document that `fromJson` is there for. */
export function textOrJson(
  fromText: Bind,
  fromJson: (() => Bind) | undefined,
  nullable: boolean,
  list: WantedList | undefined,
): Bind {
  return (raw) => {
    if (raw === undefined || (raw === null && nullable) || raw instanceof Failure) return raw
    const embedded = fromJson && raw instanceof SentNode ? raw.json(list) : undefined
    if (fromJson && embedded instanceof Embedded) return fromJson()(embedded.value)
    return embedded ?? fromText(raw === BARE ? '' : raw)
  }
}
