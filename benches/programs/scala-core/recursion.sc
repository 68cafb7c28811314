class Counter {
  depth(n: Int): Int { if (n == 0) 0 else 1 + call this.depth(n - 1) }
}
call new Counter().depth(12345)
