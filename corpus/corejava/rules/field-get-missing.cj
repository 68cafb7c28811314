class Box extends Object {
  int is
  #
};
class Main extends Object {
  #
  void main() { (int t) { (Box x)
    x = new Box(t);
    x.lid
  }}
}
