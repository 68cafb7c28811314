class j extends Ant {
  Object p(Cat j) {
    return super.m();
  }
  Cat m() {
    System.out.print("S");
    return null;
  }
}
class m {
  public static void main(String[] m) {
    new Cat();
  }
}
class Cat extends j {}
class Ant {
  j m() {
    return null;
  }
  static Object i = new Cat().p(new Cat());
}
