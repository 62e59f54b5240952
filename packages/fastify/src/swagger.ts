export function describeRoute(_route: unknown, _bindings: unknown): object {
  return {}
}
