class Main extends Object {
  #
  void main() { (bool y) { (int n)
    y = true;
    while y {
      y = n != n;
      n
    }
  }}
}
