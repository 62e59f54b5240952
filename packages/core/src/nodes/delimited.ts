import { Failure } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { Names } from './names.ts'
import { isEmpty, type JsonText, type Read, SentNode, type WantedList } from './node.ts'
import { decodedPair } from './pairs/pair.ts'
import { PairNode } from './pairs/pair-node.ts'
import type { PairSource } from './pairs/pair-source.ts'
import { pairUp, splitAssignment } from './styles.ts'

/** A header or a path param: one text, which its parser has also cut into pieces that are yet to be decoded. */
export class DelimitedNode extends SentNode {
  private readonly text: string
  private readonly pieces: readonly string[]
  private readonly source: PairSource
  /** The pieces stood apart without a comma: as a wildcard's segments, or each after its name. */
  private readonly areSegments: boolean

  constructor(text: string, pieces: readonly string[], source: PairSource, areSegments = false) {
    super()
    this.text = text
    this.pieces = pieces
    this.source = source
    this.areSegments = areSegments
  }

  override value(): unknown {
    return this.text
  }

  override items({ commaFree, options }: WantedList): readonly unknown[] {
    const { source } = this
    const { pieces } = this
    const decode = (piece: string): string | Failure => source.decode(piece)
    if (!commaFree || options.separator !== undefined) return pieces.map(decode)
    // As with a key that is repeated, an escaped comma in one of several segments is a decimal comma.
    if (this.areSegments && pieces.length > 1) return pieces.flatMap((piece) => source.split(piece, ',')).map(decode)
    return pieces.map(decode).flatMap((item): unknown[] => (item instanceof Failure ? [item] : source.split(item, ',')))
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

  override jsonText(): JsonText | undefined {
    return this.source.jsonText(this.text)
  }

  isEmpty(): boolean {
    return isEmpty(this.text)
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
