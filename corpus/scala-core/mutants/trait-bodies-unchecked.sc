trait T {
  m() { this.OddTop }
}
skip
