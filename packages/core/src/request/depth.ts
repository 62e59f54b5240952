/** The limit on nesting. Whatever reads a format counts its levels, whether a field wants them or not, and asks here. */
import { type Limits, overLimit } from './limits.ts'

/** Refuses what stands this many levels deep. The outermost list, object, element or key segment is level 1. */
export function checkLevel(level: number, limits: Limits, source = 'body'): void {
  if (level > limits.depth) throw overLimit(limits, 'depth', source)
}

/** Counts the levels of a value that something else has built, such as `JSON.parse`. Gives how many lists and objects it has. */
export function checkDepth(value: unknown, limits: Limits, source = 'body'): number {
  return typeof value === 'object' && value !== null ? descend(value, 1, limits, source) : 0
}

function descend(value: object, level: number, limits: Limits, source: string): number {
  checkLevel(level, limits, source)
  let count = 1
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index]
      if (typeof item === 'object' && item !== null) count += descend(item, level + 1, limits, source)
    }
  } else if (!ArrayBuffer.isView(value)) {
    for (const key in value) {
      const member = (value as Record<string, unknown>)[key]
      if (typeof member === 'object' && member !== null && Object.hasOwn(value, key))
        count += descend(member, level + 1, limits, source)
    }
  }
  return count
}
