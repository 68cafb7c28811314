class OddTop extends Object {
  #
  OddTop me() {
    this
  }
};
class OddMid extends OddTop {
  #
  OddMid me() {
    this
  }
};
class Main extends Object {
  #
  void main() {
    ()
  }
}
