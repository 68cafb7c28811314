class Box extends Object {
  int it
  #
};
class Main extends Object {
  #
  void main() { (int t) { (Box x)
    x = new Box(t);
    x.it = null
  }}
}
