class Cat extends Bee {
  public static void main(String[] Bee) {}
}
class Bee {
  static {
    System.out.print("A");
  }
}
