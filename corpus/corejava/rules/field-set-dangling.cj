class Main extends Object {
  #
  void main() { (int t) { (Box x)
    x = @0;
    x.it = t
  }}
}
