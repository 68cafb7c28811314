class Box extends Object {
  int is
  #
};
class Main extends Object {
  #
  void main() {
    new Box(nowhere)
  }
}
