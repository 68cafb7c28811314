class Bee extends Ant {
  static boolean k;
  static {
    System.out.println(new Cat().i.i);
  }
}
class i {
  public static void main(String[] Ant) {
    boolean i = Bee.k;
  }
}
class Cat {
  static Bee i = new Bee();
  static {
    System.out.println(i.i);
  }
}
class Ant {
  boolean i;
}
