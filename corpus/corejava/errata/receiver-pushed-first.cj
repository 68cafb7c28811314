// With the stack of slide 89, this call would be stuck on return.
class A extends Object {
  #
  int same(int n) { n }
};
class Main extends Object { # void main() { (A a) a = new A(); a.same(7) } }
