export interface FileType {
  readonly kind: 'file'
}
