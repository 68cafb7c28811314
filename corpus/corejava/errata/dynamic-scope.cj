// Unspecified: the method finds its caller's local.
class A extends Object {
  #
  int peek() { secret }
};
class Main extends Object { # void main() { (int secret) { (A a) secret = 7; a = new A(); a.peek() } } }
