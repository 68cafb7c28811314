class A extends Object {
  #
};
class B extends A {
  #
};
class Main extends Object {
  #
  void main() { (bool t) { (B x)
    x = new B();
    t = x instanceof A;
    if t then {
      new A();
      ()
    } else {
      ()
    }
  }}
}
