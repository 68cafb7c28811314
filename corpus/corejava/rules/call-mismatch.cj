class Box extends Object {
  int it
  #
  int add(int w) {
    w
  }
};
class Main extends Object {
  #
  void main() { (int t) { (Box x)
    x = new Box(t);
    x.add(x)
  }}
}
