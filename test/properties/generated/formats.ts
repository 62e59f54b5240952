/** Writes what is sent in each format, in one of the spellings that clients use. */
import type { Dice } from './dice.ts'
import { isLeaf, type Leaf, type Sent } from './model.ts'

export class Writer {
  readonly dice: Dice
  /** Something was written that its format cannot spell, such as an empty object in a form. */
  isLossy = false

  constructor(dice: Dice) {
    this.dice = dice
  }

  json(sent: Sent): string {
    if (Array.isArray(sent)) return `[${sent.map((item) => this.json(item))}]`
    if (!isLeaf(sent)) return `{${[...sent].map(([key, member]) => `${JSON.stringify(key)}:${this.json(member)}`)}}`
    this.isLossy ||= sent.isFile === true
    return sent.json
  }

  /** One text, which has no way to nest. */
  text(sent: Sent): string {
    this.isLossy ||= !isLeaf(sent) || sent.text === null || sent.isFile === true
    return isLeaf(sent) ? (sent.text ?? 'null') : this.json(sent)
  }

  /** Keys in brackets or with dots, and lists by position, by `[]` or by repeating the key. */
  private pairs(key: string, sent: Sent): [string, Leaf][] {
    if (isLeaf(sent)) return [[key, sent]]
    const inner = [...sent.entries()] as [string | number, Sent][]
    this.isLossy ||= inner.length === 0
    const isFlatList = Array.isArray(sent) && sent.length > 1 && sent.every(isLeaf)
    const suffix = isFlatList ? this.dice.pick(['', '[]', undefined]) : undefined
    const step = (name) => suffix ?? (typeof name === 'string' && this.dice.oneIn(3) ? `.${name}` : `[${name}]`)
    return inner.flatMap(([name, each]) => this.pairs(key + step(name), each))
  }

  private allPairs(members: Map<string, Sent>): [string, Leaf][] {
    return [...members].flatMap(([name, sent]) => this.pairs(name, sent))
  }

  form(members: Map<string, Sent>): string {
    const escapeKey = this.dice.pick([encodeURIComponent, (key) => key.replace(/[^\w.[\]-]/gu, encodeURIComponent)])
    const space = this.dice.pick(['+', '%20'])
    return this.allPairs(members)
      .map(([key, leaf]) => `${escapeKey(key)}=${encodeURIComponent(this.text(leaf)).replaceAll('%20', space)}`)
      .join('&')
  }

  multipart(members: Map<string, Sent>): string {
    const parts = this.allPairs(members).map(([key, leaf]) => {
      const file = leaf.isFile ? '; filename="a.txt"\r\nContent-Type: text/plain' : ''
      const content = leaf.isFile ? leaf.text : this.text(leaf)
      return `--edge\r\nContent-Disposition: form-data; name="${key}"${file}\r\n\r\n${content}\r\n`
    })
    return `${parts.join('')}--edge--\r\n`
  }

  xml(sent: Sent): string {
    const content = Array.isArray(sent) ? this.element('item', sent) : this.content(sent)
    this.isLossy ||= isLeaf(sent) || content === ''
    return `<root xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content}</root>`
  }

  private element(name: string, sent: Sent): string {
    this.isLossy ||= /^\d/.test(name)
    const tag = name.replace(/^\d/, '_$&')
    if (Array.isArray(sent)) {
      // One element may be an item, or stand around the items.
      this.isLossy ||= sent.length < 2 || sent.some(Array.isArray)
      return sent.map((item) => this.element(name, item)).join('')
    }
    if (isLeaf(sent) && sent.text === null) return `<${tag} xsi:nil="true"/>`
    this.isLossy ||= sent instanceof Map && sent.size === 0
    return `<${tag}>${this.content(sent)}</${tag}>`
  }

  private content(sent: Leaf | Map<string, Sent>): string {
    if (!isLeaf(sent)) return [...sent].map(([name, member]) => this.element(name, member)).join('')
    const text = this.text(sent)
    return this.dice.oneIn(6) ? `<![CDATA[${text}]]>` : text.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`)
  }
}
