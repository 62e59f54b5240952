import type { Destination, FileRoute, IncomingFile } from '../model/file.ts'
import type { PairNode } from '../nodes/pairs/pair-node.ts'
import type { Feed } from './feed.ts'
import type { StoredFile } from './stored-files.ts'

/** Gives the parts of a multipart body that came before a file, unless their text may yet be read in another charset. */
export type EarlierParts = () => PairNode | undefined

/** What the code that receives a body's files asks of the run, and tells it. */
export interface ReceivingRun {
  /** The request is going to be refused, so no more of a file is kept than its issues need, and no `save` is called. */
  readonly willBeRefused: boolean
  /** Whether `safeText` is going to refuse a file of this name. */
  refusesName(name: string): boolean
  /** The body is not to be read any further: the user's code has thrown, or the request has been cancelled. */
  stop(reason: unknown): void
  onStop(listener: (reason: unknown) => void): void
  /** A file is about to arrive. One more than its field takes refuses the request. */
  fileStarted(route: FileRoute): void
  /** A file has failed its checks. That refuses the request, unless another field or option may yet do without it. */
  fileRefused(route: FileRoute): void
  /**
   * The fields that `save` needs, for a file that is about to arrive. There is no promise if one of them is yet to
   * come. It resolves to `undefined` if `save` must not be called. `earlierFiles` ends once their `save` has been called.
   */
  neededFields(
    destination: Destination,
    earlierParts: EarlierParts | undefined,
    earlierFiles: Promise<unknown> | undefined,
  ): Promise<object | undefined> | undefined
  /** Calls `save`. With a `feed`, the file is still arriving. The step of `store` finds the call by `identity`. */
  save(identity: object, destination: Destination, file: IncomingFile, fields?: object, feed?: Feed): StoredFile
  /** The multipart body has ended with these parts. */
  partsEnded(parts: PairNode): void
}
