class OddTop {
  m() { this.OddTop }
}
skip
