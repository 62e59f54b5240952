import { Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { Names } from './names.ts'
import { type Read, SentNode, type WantedList } from './node.ts'
import { decodedPair, PairNode } from './pairs/pair-node.ts'
import type { PairSource } from './pairs/pair-source.ts'
import { pairUp, splitAssignment } from './styles.ts'

/** A header or a path param: one text, which its parser has also cut into pieces that are yet to be decoded. */
export class DelimitedNode extends SentNode {
  private readonly text: string
  private readonly pieces: readonly string[]
  private readonly source: PairSource

  constructor(text: string, pieces: readonly string[], source: PairSource) {
    super()
    this.text = text
    this.pieces = pieces
    this.source = source
  }

  override value(): unknown {
    return this.text
  }

  override items({ commaFree, options }: WantedList): readonly unknown[] {
    const { source } = this
    const items = this.pieces.map((piece) => source.decode(piece))
    if (!commaFree || options.separator !== undefined) return items
    return items.flatMap((item): unknown[] => (item instanceof Failure ? [item] : source.split(item, ',')))
  }

  members(names: Names, options: SourceOptions): Read<readonly unknown[]> {
    const node = this.asPairs(options)
    return node instanceof PairNode ? node.members(names, options) : node
  }

  override entries(_scalar: boolean, options: SourceOptions): Read<Iterable<readonly [string, unknown]>> {
    const node = this.asPairs(options)
    return node instanceof PairNode ? node.entries(true, options) : node
  }

  override structure(): 'scalar' {
    return 'scalar'
  }

  private asPairs({ explode }: SourceOptions): Read<PairNode> {
    const { pieces, source } = this
    if (pieces.length === 0) return undefined
    const entries = pairUp((explode ? pieces.flatMap(splitAssignment) : pieces).map((piece) => source.decode(piece)))
    return entries instanceof Failure
      ? entries
      : new PairNode(
          source,
          entries.map(([key, value]) => decodedPair(key, value)),
        )
  }
}
