// Counts to the size.
class Main extends Object {
  #
  void main() { (int i) { (bool more)
    more = true;
    while more {
      i = i + 1;
      more = i < 12345
    }
  }}
}
