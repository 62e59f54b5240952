import { once } from 'node:events'
import { connect } from 'node:net'

/** Opens a POST by hand, so that it can be stalled or left at will. `answer` is the response's text, once it is all there. */
export async function openPost(url: string, path: string, headers: Record<string, string | number>) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {})
  await once(socket, 'connect')
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
  socket.write(`POST ${path} HTTP/1.1\r\nHost: localhost\r\n${lines.join('')}\r\n`)
  const answer = new Promise<string>((resolve) => {
    let text = ''
    socket.on('close', () => resolve(text))
    socket.on('data', (data) => {
      text += data
      if (/\r\n\r\n[^}]*\}/.test(text)) resolve(text)
    })
  })
  return { socket, answer }
}
