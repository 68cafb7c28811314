class Elk extends Ant {
  #
};
class Ant extends Object {
  #
};
class Main extends Elk {
  #
  void main() { (Ant i)
    i = new Elk();
    i = new Ant()
  }
}
