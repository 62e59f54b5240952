import { decodeWords } from './encoded-words.ts'
import { formUnescaper } from './percent.ts'

/** Undoes the encoded words of .NET, or the three escapes that browsers use in a part's name and file name. */
export function unescapeName(name: string): string {
  const unescaped = name.includes('%') ? name.replace(/%(?:22|0D|0A)/gi, decodeURIComponent) : name
  return name.includes('=?') ? decodeWords(unescaped) : unescaped
}

/** The name that a file was sent with, without directories. */
export function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
  return name === '.' || name === '..' ? '' : name
}

/** The file name in the parameters of a `Content-Disposition`, if there is one. It may still hold directories. */
export function sentFileName(parameters: ReadonlyMap<string, string>): string | undefined {
  return sentParameter(parameters, 'filename')
}

/** The name of a part, if it has one. */
export function sentPartName(parameters: ReadonlyMap<string, string>): string | undefined {
  const plain = parameters.get('name')
  return plain === undefined ? sentParameter(parameters, 'name') : unescapeName(plain)
}

function sentParameter(parameters: ReadonlyMap<string, string>, name: string): string | undefined {
  const plain = parameters.get(name)
  const extended = parameters.get(`${name}*`)
  if (extended === undefined) return plain && unescapeName(plain)
  // RFC 8187: charset'language'escaped-text
  const [, charset = '', text = extended] = /^([^']*)'[^']*'(.*)$/s.exec(extended) ?? []
  const decodeText = formUnescaper(/^iso-8859-1$/i.test(charset) ? 'windows-1252' : 'utf-8')
  return decodeText(text.replaceAll('+', '%2B')) ?? plain ?? text
}
