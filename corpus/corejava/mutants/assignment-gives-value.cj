class A extends Object {
  #
};
class Main extends A {
  #
  void main() { (A y)
    y = y
  }
}
