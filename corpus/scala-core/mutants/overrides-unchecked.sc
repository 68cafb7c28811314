class OddTop {
  get(): OddTop { this }
}
class ZoddB extends OddTop {
  get() { skip }
}
skip
