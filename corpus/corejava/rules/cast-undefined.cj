class Box extends Object {
  #
};
class Main extends Object {
  #
  void main() {
    (Box) nowhere
  }
}
