// A cast or `instanceof` looks at the object's class, at any distance.
class A extends Object { # };
class B extends A { # };
class C extends B { # };
class Seen extends Object { bool up; bool down # };
class Main extends Object {
  #
  void main() { (Object o) { (A a) { (bool up) { (bool down)
    o = new C();
    a = (A) o;
    up = o instanceof A;
    o = new B();
    down = o instanceof C;
    new Seen(up, down)
  }}}}
}
