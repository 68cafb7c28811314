class Bee extends Object {
  #
};
class Dog extends Bee {
  #
};
class Main extends Bee {
  #
  void main() { (bool j)
    j = { (Bee k)
      k = new Dog();
      k instanceof Bee
    };
    if j then {
      new Dog()
    } else { (Bee k)
      k
    };
    ()
  }
}
