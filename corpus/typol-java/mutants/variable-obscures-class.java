class Ant {
  static int i;
  public static void main(String[] i) {
    Ant Ant = null;
    ++Ant.i;
    System.out.println(1);
  }
}
