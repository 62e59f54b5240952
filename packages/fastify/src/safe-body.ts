/**
 * `request.body` without the keys that Fastify's own parser keeps out of it. Copying an object
 * that has one can change the prototype of the copy, or of every object.
 */
import type { FastifyInstance } from 'fastify'

type Members = Record<string, unknown>

/** Which of the keys the app has not chosen to let through. */
export interface Poisons {
  readonly proto: boolean
  readonly constructors: boolean
}

export function poisonsOf({ initialConfig }: FastifyInstance): Poisons {
  return {
    proto: initialConfig.onProtoPoisoning !== 'ignore',
    constructors: initialConfig.onConstructorPoisoning !== 'ignore',
  }
}

/** The body itself if it has no such key. Otherwise a copy, as the result may share its objects. */
export function safeBody(body: unknown, poisons: Poisons): unknown {
  if (!isObject(body) || !(poisons.proto || poisons.constructors)) return body
  return search(body, MAX_DEPTH, MAX_OBJECTS) < 0 ? cleanCopy(body, poisons) : body
}

// A decoder may give a cycle, or one object many times. The copy copes with those, and with any depth.
const MAX_DEPTH = 64
const MAX_OBJECTS = 500_000

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null
}

/** Gives what is left of `budget`, or a negative number if the value may hold such a key. */
function search(value: Members, depth: number, budget: number): number {
  if (depth === 0) return -1
  let left = budget - 1
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && left >= 0; at++) {
      const item: unknown = value[at]
      if (isObject(item)) left = search(item, depth - 1, left)
    }
    return left
  }
  if (ArrayBuffer.isView(value)) return left
  for (const key in value) {
    if (key === '__proto__' || key === 'constructor' || left < 0) return -1
    const member = value[key]
    if (isObject(member)) left = search(member, depth - 1, left)
  }
  return left
}

function isPoison(key: string, member: unknown, poisons: Poisons): boolean {
  if (key === '__proto__') return poisons.proto
  return key === 'constructor' && poisons.constructors && isObject(member) && Object.hasOwn(member, 'prototype')
}

function cleanCopy(body: Members, poisons: Poisons): unknown {
  const copies = new Map<Members, Members>()
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value)) return value
    if (!copies.has(value)) {
      const prototype: object | null = Object.getPrototypeOf(value)
      const isInstance = prototype !== null && Object.getPrototypeOf(prototype) !== null
      if (isInstance && !Array.isArray(value)) return value
      // Spreading keeps the layout of the original, and an own `__proto__` as a plain key.
      copies.set(value, Array.isArray(value) ? (value.slice() as unknown as Members) : { ...value })
    }
    return copies.get(value)
  }
  const result = copyOf(body)
  // The map grows while it is read.
  for (const copy of copies.values()) {
    for (const [key, member] of Object.entries(copy)) {
      if (isPoison(key, member, poisons)) delete copy[key]
      else if (isObject(member)) copy[key] = copyOf(member)
    }
  }
  return result
}
