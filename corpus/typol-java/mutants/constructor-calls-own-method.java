class Bee extends Ant {
  {
    m();
  }
}
class main {
  public static void main(String[] j) {
    System.out.println(new Cat(new Bee()).j);
  }
}
class Ant {
  Ant m() {
    return this;
  }
  Bee j;
}
class Cat extends Bee {
  Cat m() {
    return Log.see(null);
  }
  Cat(Bee j) {}
}
class Log {
  static Cat see(Cat i) {
    System.out.println(i);
    return i;
  }
}
