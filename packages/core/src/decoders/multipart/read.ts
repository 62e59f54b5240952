import type { Body, RoamerBody } from '../../request/body.ts'
import { waitAtMost } from '../../support/wait.ts'
import type { StorageOptions } from '../../uploads/file-store.ts'
import { Receiver } from '../../uploads/receiver.ts'
import { type PartRules, Parts } from './parts.ts'
import type { PartsNode } from './parts-node.ts'

/** How much of a body that is too long is looked at, and for how many milliseconds. */
const GLIMPSE_BYTES = 64 * 1024
const GLIMPSE_TIME = 100

/** Streams a multipart body, and keeps what the schema wants of it. */
export async function readMultipart(body: RoamerBody, rules: PartRules, storage: StorageOptions): Promise<PartsNode> {
  const receiver = new Receiver(body, storage)
  const parts = new Parts(body, rules, (file) => receiver.open(file))
  try {
    await receiver.read((chunk) => parts.splitter.write(chunk))
    parts.splitter.end()
  } catch (error) {
    receiver.intake.arrived = soFar(parts)
    throw error
  }
  const writing = receiver.settled()
  if (writing) await writing
  parts.charset.end()
  return parts.root
}

/** The text parts ahead of the first file, as far as they have arrived. */
export async function glimpseMultipart(body: Body, rules: PartRules): Promise<PartsNode | undefined> {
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
  await waitAtMost(GLIMPSE_TIME, body.start(GLIMPSE_BYTES, take))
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
