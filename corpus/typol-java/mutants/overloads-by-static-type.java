class Bee {
  Bee m(Bee i) {
    return i;
  }
  boolean[] m(Object i) {
    System.out.print("S");
    return new boolean[] {};
  }
}
class m {
  public static void main(String[] m) {
    new Bee().m((System) null);
  }
}
