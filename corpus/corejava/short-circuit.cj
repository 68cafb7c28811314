// The right operand runs only if the left one does not decide.
class Main extends Object {
  #
  void main() { (int n)
    false && (n = n + 1; true);
    true || (n = n + 10; true);
    true && (n = n + 100; true);
    false || (n = n + 1000; true);
    n
  }
}
