trait T {}
trait m extends T {
  m(T) { call this.m(this) }
}
skip
