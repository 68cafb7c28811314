class Main extends Object {
  #
  void main() { (Box x)
    x = @0;
    x.it
  }
}
