class Kd {
  val Ka: Int;
}
new Kd().Ka := 8
