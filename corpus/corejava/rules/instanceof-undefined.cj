class Box extends Object {
  #
};
class Main extends Object {
  #
  void main() {
    nowhere instanceof Box
  }
}
