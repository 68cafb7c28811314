class Fox extends Dog {
  i j
  #
};
class Dog extends Bee {
  i Ant
  #
};
class Bee extends Ant {
  i i
  #
};
class Ant extends Object {
  #
};
class Main extends Ant {
  #
  void main() { (i i)
    new Fox(i, i, i)
  }
}
