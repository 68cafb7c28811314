class Main extends Object {
  #
  void main() { (int y)
    y = 1;
    { (bool t)
    t = y != 0;
    while t {
      y = 0;
      t = y != 0
    }
  }}
}
