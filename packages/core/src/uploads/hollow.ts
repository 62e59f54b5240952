/**
 * A file whose bytes were streamed away or dropped. It has its name, type and size, and so goes through
 * the built-in checks as any other does. It must never get as far as the user's code.
 */
import type { Detect } from '../model/file.ts'

/** What is left of the bytes. */
export interface Remains {
  /** The first of them, if a `detect` may want them. */
  readonly start: Blob | undefined
  /** What each `detect` has made of those, so that it is asked once. */
  readonly detected: Map<Detect, ReturnType<Detect>>
}

const remains = new WeakMap<object, Remains>()
const originals = new WeakMap<File, File>()

export function hollowFile(name: string, type: string, size: number, left: Remains): File {
  const file = Object.defineProperty(new File([], name, { type }), 'size', { value: size })
  remains.set(file, left)
  return file
}

export const isHollow = (value: unknown): boolean => remains.has(value as object)

/** What is the same for a file, whatever type it is given. */
export const identityOf = (file: File): object => remains.get(file) ?? originals.get(file) ?? file

/** Asks `detect` about the file or, if that is hollow, about its start. */
export function detectIn(file: File, detect: Detect): ReturnType<Detect> {
  const left = remains.get(file)
  if (!left) return detect(file)
  if (!left.detected.has(detect)) left.detected.set(detect, (async () => detect(left.start as Blob))())
  return left.detected.get(detect)
}

/** The same file with another type. */
export function withType(file: File, type: string): File {
  const left = remains.get(file)
  if (left) return hollowFile(file.name, type, file.size, left)
  const typed = new File([file], file.name, { type, lastModified: file.lastModified })
  originals.set(typed, originals.get(file) ?? file)
  return typed
}
