import { Body, type RoamerBody } from '../../request/body.ts'
import { waitAtMost } from '../../support/wait.ts'
import type { StorageOptions } from '../../uploads/kept-files.ts'
import { Receiver } from '../../uploads/receiver.ts'
import { type PartRules, Parts } from './parts.ts'
import type { PartsNode } from './parts-node.ts'

/** How much of a body that is too long is looked at, and for how many milliseconds. */
const START_BYTES = 64 * 1024
const START_TIME = 100

/** Streams a multipart body, and keeps what the schema wants of it. */
export async function readMultipart(body: RoamerBody, rules: PartRules, storage: StorageOptions): Promise<PartsNode> {
  const receiver = new Receiver(body, storage)
  const parts = new Parts(body, rules, (header) => receiver.open(header))
  try {
    await receiver.read((chunk) => parts.splitter.write(chunk))
    parts.splitter.end()
  } catch (error) {
    if (body instanceof Body) body.keepPartial(soFar(parts))
    throw error
  }
  const writing = receiver.settled()
  if (writing) await writing
  parts.charset.end()
  receiver.partsEnded(parts.root)
  return parts.root
}

/** The text parts ahead of the first file, as far as they have arrived. */
export async function readMultipartStart(body: Body, rules: PartRules): Promise<PartsNode | undefined> {
  let parts: Parts | undefined
  let isOver = false
  const stop = (): never => {
    throw new Error('The body is no longer read.')
  }
  const take = (chunk: Uint8Array): undefined => {
    if (isOver) stop()
    parts ??= new Parts(body, rules, stop)
    parts.splitter.write(chunk)
  }
  await waitAtMost(START_TIME, body.start(START_BYTES, take))
  isOver = true
  return parts && soFar(parts)
}

function soFar({ charset, root }: Parts): PartsNode {
  try {
    charset.end()
  } catch {
    // The request is refused for what came first.
  }
  return root
}
