/**
 * A placeholder stands for a file whose bytes were streamed to `save`, or dropped. It has the file's name, type and
 * size, so it goes through the built-in checks as any `File` does. It must never reach the user's code.
 */
import type { Detect } from '../model/file.ts'

/** What is kept of the content of such a file, for `detect`. */
export interface Sample {
  /** The first bytes, if a `detect` may want them. */
  start: Blob | undefined
  /** What each `detect` has answered, so that it is asked once. */
  readonly detected: Map<Detect, ReturnType<Detect>>
}

const samples = new WeakMap<object, Sample>()
const originals = new WeakMap<File, File>()

export function placeholderFile(name: string, type: string, size: number, sample: Sample): File {
  const file = Object.defineProperty(new File([], name, { type }), 'size', { value: size })
  samples.set(file, sample)
  return file
}

export const isPlaceholder = (value: unknown): boolean => samples.has(value as object)

/** An object that is the same for a file and for its copies from `withType`. */
export const identityOf = (file: File): object => samples.get(file) ?? originals.get(file) ?? file

/** Asks `detect` about the file or, if that is a placeholder, about its first bytes. */
export function detectIn(file: File, detect: Detect): ReturnType<Detect> {
  const sample = samples.get(file)
  if (!sample) return detect(file)
  if (!sample.detected.has(detect)) sample.detected.set(detect, (async () => detect(sample.start as Blob))())
  return sample.detected.get(detect)
}

/** The same file with another type. */
export function withType(file: File, type: string): File {
  const sample = samples.get(file)
  if (sample) return placeholderFile(file.name, type, file.size, sample)
  const typed = new File([file], file.name, { type, lastModified: file.lastModified })
  originals.set(typed, originals.get(file) ?? file)
  return typed
}
