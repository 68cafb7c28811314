class i {
  public static void main(String[] i) {
    try {
      System.out.println(new Ant().i[see(0)]);
    } catch (Exception k) {}
  }
  static int see(int i) {
    System.out.println(0);
    return i;
  }
}
class Ant {
  System[] i;
}
