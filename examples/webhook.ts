// A signature covers the bytes that were sent, which parsed JSON cannot give back. `r.rawBody()` keeps them.
import { createHmac, timingSafeEqual } from 'node:crypto'
import express, { type Express } from 'express'
import { r, roamer } from 'roamer/express'

const Payment = r.schema(
  {
    signature: r.string().header('X-Signature').default(''),
    raw: r.rawBody(),
    event: r.enum(['paid', 'refunded']),
    orderId: r.bigint('uint64'), // exact, even as a JSON number beyond 2^53
    sentAt: r.date({ unix: 'seconds' }),
  },
  { naming: 'snake' },
)

function isSigned(raw: Uint8Array, signature: string, secret: string): boolean {
  const expected = Buffer.from(`sha256=${createHmac('sha256', secret).update(raw).digest('hex')}`)
  const given = Buffer.from(signature)
  // `===` would stop at the first difference, and so tell how much of a guess is right.
  return given.length === expected.length && timingSafeEqual(given, expected)
}

/** An app that takes payment events from whoever knows `secret`. */
export function webhook(secret: string): Express {
  return express().post('/webhook', roamer(Payment), (req, res) => {
    const { raw, signature, event, orderId, sentAt } = req.parsed
    if (isSigned(raw, signature, secret)) res.json({ event, orderId: String(orderId), sentAt })
    else res.status(401).json({ message: 'The signature does not match.' })
  })
}
