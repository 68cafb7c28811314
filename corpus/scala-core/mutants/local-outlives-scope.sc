class A {
  var x: Int;
  init(v: Int) { this.x := v }
}
val q = new A(0);
{
  val b = 0;
  skip
};
load q.x
