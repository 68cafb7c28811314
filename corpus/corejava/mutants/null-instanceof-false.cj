class A extends Main {
  #
};
class Main extends Object {
  #
  void main() { (A t)
    t instanceof A
  }
}
